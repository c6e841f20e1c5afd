"""`turnus problem`."""

from pathlib import Path
from typing import Annotated

import typer

from turnus.base.errors import InputError
from turnus.cli import options
from turnus.cli.output import say


def problem(
    feed: Annotated[Path, typer.Argument(metavar="FEED.zip", help="A GTFS feed.")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The problem file to write: .json or .json.gz.")],
    sites: options.Sites = None,
    date: options.Date = None,
    routes: options.Routes = None,
    roads: options.Roads = None,
    road_band: options.RoadBand = None,
    deadheads: options.DeadheadFile = None,
    battery_kwh: options.BatteryKwh = None,
    kwh_per_km: options.KwhPerKm = None,
    min_soc: options.MinSoc = None,
    max_soc: options.MaxSoc = None,
    min_layover_seconds: options.MinLayover = None,
    rules: options.Rules = None,
) -> None:
    """Turn one day of a feed into a problem file."""
    from scheduling.engine.model.problem_file import write_problem
    from scheduling.exports.writable import check_writable, unwritable
    from turnus.cli.inputs import BusFlags, FeedFlags, describe, load_problem

    check_writable(out.parent, [out.name])
    if out.resolve() in {path.resolve() for path in (feed, sites, roads, deadheads, rules) if path}:
        raise InputError("--out would overwrite this input; choose another name", file=str(out))
    bus = BusFlags(battery_kwh, kwh_per_km, min_soc, max_soc)
    flags = FeedFlags(sites, date, routes, roads, road_band, deadheads)
    built, _ = load_problem(feed, flags, bus, min_layover_seconds, rules)
    try:
        out.parent.mkdir(parents=True, exist_ok=True)
        write_problem(built, out)
    except OSError as error:
        raise unwritable(out, error) from None
    say(describe(built))
    say(f"Wrote {out}.")
