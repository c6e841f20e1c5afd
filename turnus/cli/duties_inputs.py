"""From the flags of `turnus duties` to rules, relief points and a feed."""

from collections.abc import Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING

from duties.engine.places import ReliefPlace, relief_places
from duties.engine.rule_sets import DEFAULT_RULE_SET
from duties.engine.rules import Rules
from duties.engine.rules_file import rules_named
from scheduling.engine.problem import Problem
from scheduling.engine.result import Result
from scheduling.summaries.figures import counted
from turnus.base.errors import InputError
from turnus.cli.duties_flags import DutyFlags, Export

if TYPE_CHECKING:
    from scheduling.exports.feed.source import SourceFeed

ONLY_DEPOTS = "depots"


def rules_of(flags: DutyFlags) -> Rules:
    return rules_named(DEFAULT_RULE_SET if flags.rules is None else flags.rules)


def relief_points_of(texts: Sequence[str] | None, problem: Problem) -> set[str] | None:
    """Returns the ids of the places that the texts name. A text that is one name is not split at its commas."""
    if texts is None:
        return None
    places = relief_places(problem)
    names = (name for text in texts for name in ([text] if _called(text, places) else text.split(",")))
    wanted = [name.strip() for name in names if name.strip()]
    if not wanted:
        raise InputError(f"--relief-points names no place; give `{ONLY_DEPOTS}` for the depots alone")
    for name in wanted:
        if not _called(name, places) and name.casefold() != ONLY_DEPOTS:
            close = get_close_matches(name, [place.name for place in places], n=1)
            hint = f"did you mean {close[0]!r}?" if close else "blocks.csv has their ids and names"
            raise InputError(f"--relief-points: no depot or terminal is called {name!r}; {hint}")
    return {place.id for name in wanted for place in _called(name, places)}


def _called(text: str, places: Sequence[ReliefPlace]) -> list[ReliefPlace]:
    """Returns the place with this id, or else all with this name."""
    words = text.casefold().split()
    by_id = [place for place in places if place.id == text.strip()]
    return by_id or [place for place in places if place.name.casefold().split() == words]


def feed_of(flags: DutyFlags, folder: Path, result: Result) -> "SourceFeed | None":
    """Returns the feed if an export needs it. Raises InputError unless it is the one that was scheduled."""
    if Export.TODS not in (flags.export or ()):
        if flags.feed is not None:
            raise InputError("--feed is only for --export tods")
        return None
    path = flags.feed or folder / "gtfs.zip"
    if flags.feed is None and not path.exists():
        raise InputError("--export tods needs --feed FEED.zip, since it supplements the feed that was scheduled")

    from imports.gtfs.read import read_feed
    from scheduling.exports.feed.source import SourceFeed

    data = read_feed(path)
    feed = SourceFeed(path.read_bytes(), data)
    _check_fits(feed, result, path.name)
    return feed


def _check_fits(feed: "SourceFeed", result: Result, file: str) -> None:
    problem, advice = result.problem, "give the feed that was scheduled"
    departures = feed.trips(problem.trips.ids).set_index("trip_id")["departure"].to_dict()
    scheduled = zip(problem.trips.ids, problem.trips.passenger_departure.tolist(), strict=True)
    if other := [trip_id for trip_id, departure in scheduled if departures.get(trip_id) != departure]:
        cause = f"lacks {counted(len(other), 'trip')} of the result, or has them at other times, such as {other[0]!r}"
        raise InputError(f"{cause}; {advice}", file=file)
    if not feed.days(result.schedule)[0]:
        raise InputError(f"has no day on which all the result's trips run; {advice}", file=file)
    for site in problem.depots + problem.chargers:
        if (place := problem.places[site.place]).lat is None or place.lon is None:
            raise InputError(f"TODS needs the lat and lon of {place.name}, the place of {site.id}", file="problem.json")
