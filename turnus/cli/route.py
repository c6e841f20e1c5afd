"""`turnus route`."""

import json
import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from routing.vrp.methods.registry import DEFAULT_METHOD, METHODS, method_named
from turnus.base.errors import InputError
from turnus.cli import options
from turnus.cli.output import ExitStatus, say, warn

if TYPE_CHECKING:
    from routing.services.roads import Roads
    from routing.vrp.result import ServiceResult
    from turnus.base.control import Progress

_FILES = ("routes.json", "routes.csv", "routes.gpx")
_LEAST_SEARCH_SECONDS = 1.0
_ROUTES_SHOWN = 30


def route(
    source: Annotated[Path, typer.Argument(metavar="FILE", help="A stop list (CSV or xlsx), or a Solomon file.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the routes.")],
    method: Annotated[str, typer.Option(metavar="NAME", help=f"One of {', '.join(METHODS)}.")] = DEFAULT_METHOD,
    time_limit: Annotated[
        float, typer.Option(metavar="S", callback=options.positive, help="Seconds of wall time.")
    ] = 10,
    seed: Annotated[int, typer.Option(metavar="N", min=0, max=2**32 - 1, help="The random seed.")] = 0,
    capacity: Annotated[
        float | None, typer.Option(metavar="N", callback=options.positive, help="In units of demand. Default: any.")
    ] = None,
    vehicles: Annotated[int | None, typer.Option(metavar="N", min=1, help="How many there are. Default: any.")] = None,
    battery_kwh: options.BatteryKwh = None,
    kwh_per_km: options.KwhPerKm = None,
    min_soc: options.MinSoc = None,
    max_soc: options.MaxSoc = None,
    vehicle_type: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME,KEY=N,...",
            help="One of several types, such as van,capacity=8,vehicles=2,battery-kwh=75. Keys are the flags above.",
        ),
    ] = None,
    season: Annotated[str | None, typer.Option(metavar="NAME", help="spring (the default), summer or winter.")] = None,
    max_route_hours: Annotated[
        float | None, typer.Option(metavar="N", callback=options.positive, help="The longest a route may last.")
    ] = None,
    roads: options.Roads = None,
) -> None:
    """Plan service runs from a depot to a list of stops.

    Ctrl-C stops the search and writes the best routes so far.
    """
    began = time.monotonic()
    from routing.vrp.solve import solve
    from scheduling.exports.writable import check_writable, write_files
    from turnus.cli.route_inputs import RouteFlags, load_service_problem
    from turnus.cli.watching import progress_bar, stop_on_interrupt

    method_named(method)
    check_writable(out, _FILES)
    if source.resolve() in {(out / name).resolve() for name in _FILES}:
        raise InputError("the routes would overwrite this input; choose another --out", file=str(source))
    flags = RouteFlags(
        capacity, vehicles, battery_kwh, kwh_per_km, min_soc, max_soc, vehicle_type, season, max_route_hours, roads
    )
    problem, on_roads = load_service_problem(source, flags)
    seconds = max(began + time_limit - time.monotonic(), min(time_limit, _LEAST_SEARCH_SECONDS))
    with stop_on_interrupt() as interrupted:
        with progress_bar(seconds, _describe) as show:
            result = solve(problem, method, seconds, seed, show, interrupted)
        files = {"routes.json": _routes_json(result)} | (_exports(result, on_roads) if problem.has_units else {})
        write_files(out, {name: text.encode() for name, text in files.items()})
    _tell(result, problem.has_units)
    say(f"Wrote {', '.join(files)} to {out}.")
    if result.unserved:
        raise typer.Exit(ExitStatus.PARTIAL)


def _describe(moment: "Progress") -> str:
    return moment.stage if moment.best is None else f"Distance {moment.best:,.1f} · {moment.stage}"


def _routes_json(result: "ServiceResult") -> str:
    def number(key: str) -> int | str:
        return int(key) if key.isdecimal() and str(int(key)) == key else key

    document = {
        "routes": [[number(stop.id) for stop in route.stops] for route in result.routes],
        "distance": round(result.km, 3),
        "vehicle_types": [route.vehicle.name for route in result.routes],
        "unserved": [
            {"id": number(out.stop.id), "name": out.stop.name, "reason": out.reason} for out in result.unserved
        ],
        "method": result.method,
        "seed": result.seed,
        "seconds": round(result.seconds, 2),
    }
    return json.dumps(document, ensure_ascii=False) + "\n"


def _exports(result: "ServiceResult", roads: "Roads | None") -> dict[str, str]:
    from routing.exports.gpx import itinerary_gpx
    from routing.exports.routes import routes_itinerary
    from routing.exports.table import itinerary_csv

    itinerary = routes_itinerary(result)
    if roads is not None:
        itinerary = roads.traced(itinerary)
    return {"routes.csv": itinerary_csv(itinerary), "routes.gpx": itinerary_gpx(itinerary)}


def _tell(result: "ServiceResult", has_units: bool) -> None:
    from scheduling.summaries.figures import counted
    from turnus.base.clock import format_clock

    say(
        f"{counted(result.served, 'stop')} on {counted(len(result.routes), 'route')}: "
        f"{result.km:,.1f} {'km' if has_units else 'in distance'} ({result.method}, {result.seconds:.1f} s)."
    )
    for number, route in enumerate(result.routes[:_ROUTES_SHOWN] if has_units else (), 1):
        hours = " to ".join(format_clock(round(at), with_seconds=False) for at in (route.departure, route.arrival))
        stops = counted(len(route.stops), "stop")
        say(f"  Route {number} ({route.vehicle.name}): {hours}, {stops}, load {route.load:g}, {route.km:.1f} km")
    if result.unserved:
        warn(f"no route serves {counted(len(result.unserved), 'stop')}:")
        for out in result.unserved:
            say(f"  {out.stop.name}: {out.reason}.", err=True)
