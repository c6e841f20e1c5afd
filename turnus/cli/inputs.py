"""From a command's file and flags to a Problem."""

from dataclasses import asdict, dataclass, replace
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from scheduling.engine.problem import Problem, VehicleType
from scheduling.figures import counted
from turnus.cli.output import say, warn
from turnus.errors import InputError

if TYPE_CHECKING:
    from scheduling.exports.feed.source import SourceFeed


@dataclass(frozen=True)
class FeedFlags:
    sites: Path | None
    date: str | None
    routes: str | None


@dataclass(frozen=True)
class BusFlags:
    battery_kwh: float | None
    kwh_per_km: float | None
    min_soc: float | None
    max_soc: float | None

    def applied_to(self, bus: VehicleType) -> VehicleType:
        bus = replace(bus, **{name: value for name, value in asdict(self).items() if value is not None})
        if bus.min_soc >= bus.max_soc:
            raise InputError(f"--min-soc ({bus.min_soc:g}) must be below --max-soc ({bus.max_soc:g})")
        return bus


def load_problem(
    path: Path, feed: FeedFlags, bus: BusFlags, min_layover_seconds: int | None
) -> tuple[Problem, "SourceFeed | None"]:
    """`path` is a GTFS feed or a problem file. Gives the problem, before any season's factors, and its feed."""
    problem, source = _from_feed(path, feed, bus) if _is_feed(path) else (_from_problem_file(path, feed, bus), None)
    if min_layover_seconds is not None:
        problem = replace(problem, min_layover_seconds=min_layover_seconds)
    return problem, source


def describe(problem: Problem) -> str:
    plugs = sum(charger.plugs for charger in problem.chargers)
    return (
        f"{problem.name}: {counted(len(problem.trips), 'trip')}, {problem.trips.km.sum():,.0f} km, "
        f"{counted(len(problem.depots), 'depot')}, {counted(len(problem.chargers), 'charger')} "
        f"with {counted(plugs, 'plug')}."
    )


def _is_feed(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(2) == b"PK" or path.suffix.lower() == ".zip"
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", file=str(path)) from None


def _from_problem_file(path: Path, feed: FeedFlags, bus: BusFlags) -> Problem:
    from scheduling.engine.problem_file import read_problem

    for name, value in asdict(feed).items():
        if value is not None:
            raise InputError(f"--{name} applies to a GTFS feed, and this is not a zip file", file=path.name)
    problem = read_problem(path)
    return replace(problem, vehicle_types=tuple(map(bus.applied_to, problem.vehicle_types)))


def _from_feed(path: Path, flags: FeedFlags, bus_flags: BusFlags) -> tuple[Problem, "SourceFeed"]:
    if flags.sites is None:
        raise InputError("a feed needs --sites FILE, the list of depots and chargers", file=path.name)
    day, routes = _day(flags.date), _routes(flags.routes)

    from imports.gtfs.read import read_feed
    from imports.sites.read import read_sites
    from scheduling.assemble import DEFAULT_BUS, build_problem
    from scheduling.exports.feed.source import SourceFeed

    bus = bus_flags.applied_to(DEFAULT_BUS)
    feed = read_feed(path)
    sites = read_sites(flags.sites, stops=feed.stops)
    day = day or feed.busiest_weekday(routes)
    problem = build_problem(
        feed.timetable(day, routes),
        sites.sites,
        [replace(bus, id=f"ebus-{bus.battery_kwh:g}")],
        name=f"{path.stem} {day}",
    )
    # Only now, so that bad input ends in its one message.
    say(f"Read {counted(len(feed.trips), 'trip')} of all service days. {feed.report.describe_lengths()}")
    if flags.date is None:
        reason = "the busiest weekday" if day.weekday() < 5 else "the busiest day"
        say(f"Chose {day:%A} {day}, {reason}. Use --date for another.")
    for line in (*map(str, feed.report.skipped), *feed.report.warnings, *sites.warnings):
        warn(line)
    return problem, SourceFeed(path.read_bytes(), feed)


def _day(text: str | None) -> date | None:
    try:
        return None if text is None else date.fromisoformat(text.strip())
    except ValueError:
        raise InputError(f"--date {text!r} is not a date in the form YYYY-MM-DD") from None


def _routes(text: str | None) -> list[str]:
    routes = [route.strip() for route in (text or "").split(",") if route.strip()]
    if text is not None and not routes:
        raise InputError("--routes names no route; leave it out to take them all")
    return routes
