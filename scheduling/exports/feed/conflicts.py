"""Where a schedule goes against its feed: blocks that mix agencies or modes, and links that no block keeps."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from imports.gtfs.day_links import links_among
from imports.gtfs.feed_data import FeedData
from imports.gtfs.transfers import Link
from scheduling.engine.model.settings import Settings
from scheduling.engine.problem import Problem
from scheduling.engine.result import Result
from scheduling.engine.schedule import Kind, Schedule
from scheduling.exports.feed.source import block_of_trip
from scheduling.summaries.figures import counted

Naming = Callable[[str], str]  # how the reader knows a setting, given its key

_KINDS = {"agency": "agencies", "mode": "modes"}


def _as_rule(setting: str) -> str:
    return f"The rule “{Settings.model_fields[setting].title}” ({setting})"


def feed_warnings(result: Result, feed: FeedData, name_of: Naming = _as_rule) -> list[str]:
    """Returns a warning for each of the feed's rules that is off and that the schedule breaks.

    An audit gets none, as its blocks are the operator's own.
    """
    if result.audit is not None:
        return []
    warnings = list(_mixing(result, feed, name_of))
    if not result.problem.settings.follow_transfers and (broken := _broken_links(result, feed)):
        warnings.append(
            f"The schedule breaks {counted(len(broken), 'link')} of transfers.txt: one bus should run "
            f"{broken[0][0]!r} and then {broken[0][1]!r}. {name_of('follow_transfers')} prevents that."
        )
    return warnings


def unused_feed_rules(problem: Problem, feed: FeedData, name_of: Naming) -> Iterator[str]:
    """Yields a warning for each of the feed's rules that is off, since a solve of a problem file cannot know them."""
    trips = feed.trips[feed.trips["trip_id"].isin(problem.trips.ids)]
    for column, plural in _KINDS.items():
        kinds = sorted(set(trips["route_id"].map(feed.of_routes(column))))
        if len(kinds) > 1 and not getattr(problem.settings, setting := f"separate_{plural}"):
            yield (
                f"Blocks may mix the day's {len(kinds):,} {plural}, such as {kinds[0]} and {kinds[1]}. "
                f"{name_of(setting)} prevents that."
            )
    if not problem.settings.follow_transfers and (links := [*links_among(trips, feed.links).next.items()]):
        yield (
            f"Blocks may break {counted(len(links), 'link')} of transfers.txt, such as {links[0][0]!r} to "
            f"{links[0][1]!r}. {name_of('follow_transfers')} prevents that."
        )


def contradicted_links(result: Result, feed: FeedData) -> list[Link]:
    """Returns the links of transfers.txt that the exported `block_id`s go against, on any day."""
    if result.audit is not None or not feed.links:
        return []
    trips = feed.trips[feed.trips["trip_id"].isin(block_of_trip(result.schedule))]
    moved, kept = set(trips["source_trip_id"]), _successions(result.schedule)
    repeating = set(trips["source_trip_id"][trips["source_trip_id"] != trips["trip_id"]])
    # A link between scheduled frequencies is judged by its departures, which are among the broken links.
    named = [link for link in feed.links if moved & {*link} and not (moved >= {*link} and repeating & {*link})]
    return list(dict.fromkeys([*_broken_links(result, feed), *(link for link in named if link not in kept)]))


def export_warning(links: list[Link]) -> str:
    return (
        f"The exported blocks contradict {counted(len(links), 'link')} of transfers.txt (types 4 and 5): "
        f"no block runs {links[0][0]!r} and then {links[0][1]!r}."
    )


def _successions(schedule: Schedule) -> set[Link]:
    return {pair for block in schedule.blocks for pair in pairwise(trip.trip_id for trip in block.of_kind(Kind.TRIP))}


def _broken_links(result: Result, feed: FeedData) -> list[Link]:
    links = links_among(feed.trips[feed.trips["trip_id"].isin(result.problem.trips.ids)], feed.links)
    kept = _successions(result.schedule)
    return [link for link in links.next.items() if link not in kept]


def _mixing(result: Result, feed: FeedData, name_of: Naming) -> Iterator[str]:
    blocks = result.schedule.blocks
    for column, plural in _KINDS.items():
        kind = dict(zip(feed.trips["trip_id"], feed.trips["route_id"].map(feed.of_routes(column)), strict=True))
        mixed = {
            block.id: (first, second)
            for block in blocks
            for first, second in pairwise(block.of_kind(Kind.TRIP))
            if kind[first.trip_id] != kind[second.trip_id]
        }
        if mixed:
            block_id, trips = next(iter(mixed.items()))
            first, second = (f"{trip.trip_id!r} of route {trip.route} ({kind[trip.trip_id]})" for trip in trips)
            yield (
                f"{len(mixed):,} of {counted(len(blocks), 'block')} {'mixes' if len(mixed) == 1 else 'mix'} {plural}: "
                f"{block_id} runs {first} and then {second}. {name_of(f'separate_{plural}')} prevents that."
            )
