"""`turnus tour`."""

import json
import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from routing.tours.methods.registry import DEFAULT_METHOD, METHODS, method_named
from turnus.base.clock import format_clock
from turnus.base.errors import InputError
from turnus.cli import options
from turnus.cli.output import say, warn

if TYPE_CHECKING:
    from routing.services.roads import Roads
    from routing.tours.problem import TourProblem
    from routing.tours.result import TourResult
    from turnus.base.control import Progress

_FILES = ("tour.json", "tour.csv", "tour.gpx")
_LEAST_SEARCH_SECONDS = 2.0
_UNREACHABLE_SHOWN = 10


def tour(
    source: Annotated[
        Path, typer.Argument(metavar="FILE", help="A sight list (CSV or xlsx), or an OPLib, Chao or OPTW file.")
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the tour.")],
    method: Annotated[str, typer.Option(metavar="NAME", help=f"One of {', '.join(METHODS)}.")] = DEFAULT_METHOD,
    time_limit: Annotated[
        float, typer.Option(metavar="S", callback=options.positive, help="Seconds of wall time.")
    ] = 10,
    seed: Annotated[int, typer.Option(metavar="N", min=0, max=2**32 - 1, help="The random seed.")] = 0,
    start: Annotated[str | None, typer.Option(metavar="NAME", help="A charger. Default: the list's first.")] = None,
    end: Annotated[str | None, typer.Option(metavar="NAME", help="A charger. Default: the start.")] = None,
    hours: Annotated[str | None, typer.Option(metavar="FROM-TO", help="Of each day. Default: 09:00-18:00.")] = None,
    legs: Annotated[
        int | None, typer.Option(metavar="N", help="The most in a day, with a recharge between two. Default: 1.")
    ] = None,
    days: Annotated[int | None, typer.Option(metavar="N", help="Nights are spent at chargers. Default: 1.")] = None,
    battery_kwh: options.BatteryKwh = None,
    kwh_per_km: options.KwhPerKm = None,
    min_soc: options.MinSoc = None,
    max_soc: options.MaxSoc = None,
    season: Annotated[str | None, typer.Option(metavar="NAME", help="spring (the default), summer or winter.")] = None,
    roads: options.Roads = None,
) -> None:
    """Plan the excursion with the highest score, within a vehicle's range and the hours given.

    Ctrl-C stops the search and writes the best tour so far.
    """
    began = time.monotonic()
    from routing.tours.solve import solve
    from scheduling.exports.writable import check_writable, write_files
    from turnus.cli.tour_inputs import TourFlags, load_tour_problem
    from turnus.cli.watching import progress_bar, stop_on_interrupt

    method_named(method)
    check_writable(out, _FILES)
    if source.resolve() in {(out / name).resolve() for name in _FILES}:
        raise InputError("the tour would overwrite this input; choose another --out", file=str(source))
    flags = TourFlags(start, end, hours, legs, days, battery_kwh, kwh_per_km, min_soc, max_soc, season, roads)
    problem, on_roads, warnings = load_tour_problem(source, flags)
    seconds = max(began + time_limit - time.monotonic(), min(time_limit, _LEAST_SEARCH_SECONDS))
    is_on_map = problem.places[problem.start].lat is not None
    with stop_on_interrupt() as interrupted:
        with progress_bar(seconds, _describe) as show:
            result = solve(problem, method, seconds, seed, show, interrupted)
        files = {"tour.json": _tour_json(result)} | (_exports(problem, result, on_roads) if is_on_map else {})
        write_files(out, {name: text.encode() for name, text in files.items()})
    for line in warnings:
        warn(line)
    _tell(problem, result, is_on_map)
    say(f"Wrote {', '.join(files)} to {out}.")


def _describe(moment: "Progress") -> str:
    return moment.stage if moment.best is None else f"Score {moment.best:,.10g} · {moment.stage}"


def _tour_json(result: "TourResult") -> str:
    document = {
        "stops": [stop.number for stop in result.stops],
        "profit": int(result.score) if result.score.is_integer() else result.score,
        "distance": round(result.km, 3),
        "unreachable": [{"id": out.number, "name": out.name, "reason": out.reason} for out in result.unreachable],
        "method": result.method,
        "seed": result.seed,
        "seconds": round(result.seconds, 2),
    }
    return json.dumps(document, ensure_ascii=False) + "\n"


def _exports(problem: "TourProblem", result: "TourResult", roads: "Roads | None") -> dict[str, str]:
    from routing.exports.gpx import itinerary_gpx
    from routing.exports.table import itinerary_csv
    from routing.exports.tours import tour_itinerary

    itinerary = tour_itinerary(problem, result, f"ebus-{problem.vehicle.battery_kwh:g}")
    if roads is not None:
        itinerary = roads.traced(itinerary)
    return {"tour.csv": itinerary_csv(itinerary), "tour.gpx": itinerary_gpx(itinerary)}


def _tell(problem: "TourProblem", result: "TourResult", is_on_map: bool) -> None:
    from roads.travel import DAY_SECONDS
    from scheduling.summaries.figures import counted

    unit = f"km with a range of {problem.vehicle.range_km:,.0f} km" if is_on_map else "in distance"
    say(
        f"Score {result.score:,.10g} from {len(result.visits):,} of {counted(len(problem.sights), 'sight')}: "
        f"{result.km:,.1f} {unit} ({result.method}, {result.seconds:.1f} s)."
    )
    for stop in result.stops if is_on_map else ():
        clock = format_clock(round(stop.start) - (stop.day - 1) * DAY_SECONDS, with_seconds=False)
        day = f"Day {stop.day}, " if result.days > 1 else ""
        say(f"  {day}{clock}  {stop.name}{'' if stop.kind == 'sight' else f' ({stop.kind})'}")
    if result.unreachable:
        warn(f"no tour can reach {counted(len(result.unreachable), 'sight')}; tour.json gives each reason.")
        for out in result.unreachable[:_UNREACHABLE_SHOWN]:
            say(f"  {out.name} {out.reason}.", err=True)
