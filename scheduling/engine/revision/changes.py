"""What differs between two schedules, in a scheduler's words."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scheduling.engine.schedule import Activity, Block, Kind, Schedule
from turnus.base.clock import format_clock

SESSIONS_NAMED = 3


class Difference(NamedTuple):
    block_id: str
    text: str  # a whole sentence
    other_block_id: str = ""  # that the trips come from

    def __str__(self) -> str:
        return self.text


def differences_between(before: Schedule, after: Schedule) -> tuple[Difference, ...]:
    """Returns the differences block by block, and last the blocks that are gone. Blocks are matched by their ids."""
    earlier, later = ({block.id: block for block in schedule.blocks} for schedule in (before, after))
    owners = {trip: block.id for block in before.blocks for trip in block.trip_ids}
    moved = {(owners.get(trip), trip) for block in after.blocks for trip in _gained(earlier.get(block.id), block)}
    differences: list[Difference] = []
    for block_id, block in later.items():
        old = earlier.get(block_id)
        if old == block:
            continue
        own = [*_arrivals(old, block, owners), *(_losses(old, block, moved) if old else ())]
        own += [Difference(block_id, f"Block {block_id} {what}.") for what in (_of_the_bus(old, block) if old else ())]
        if not own and old is not None and old.trip_ids == block.trip_ids:
            own = [Difference(block_id, f"Block {block_id} keeps its trips, with corrected times and battery levels.")]
        differences += own
    for block_id, block in earlier.items():
        if block_id not in later:
            differences += _losses(block, Block(block_id, block.vehicle_type, ()), moved)
            differences.append(Difference(block_id, f"Block {block_id} is no longer needed."))
    return tuple(differences)


def trips_named(trips: Sequence[Activity]) -> str:
    """Returns such words as "trip 12 (route 4, 07:05)" or "3 trips between 07:05 and 09:40 (route 4)"."""
    first, routes = trips[0], list(dict.fromkeys(trip.route for trip in trips))
    if len(trips) == 1:
        return f"trip {first.trip_id} (route {first.route}, {_clock(first.start)})"
    span = f"between {_clock(first.start)} and {_clock(trips[-1].end)}"
    return f"{len(trips):,} trips {span} ({'route' if len(routes) == 1 else 'routes'} {', '.join(routes)})"


def _gained(old: Block | None, new: Block) -> set[str]:
    return set(new.trip_ids) - set(old.trip_ids if old else ())


def _arrivals(old: Block | None, new: Block, owners: dict[str, str]) -> Iterator[Difference]:
    gained, by_source = _gained(old, new), defaultdict(list)
    for trip in new.of_kind(Kind.TRIP):
        if trip.trip_id in gained:
            by_source[owners.get(trip.trip_id, "")].append(trip)
    for position, (source, trips) in enumerate(by_source.items()):
        subject = f"A new block, {new.id}," if old is None and position == 0 else f"Block {new.id}"
        origin = f" from block {source}" if source else ", which had no block"
        yield Difference(new.id, f"{subject} takes {trips_named(trips)}{origin}.", source)


def _losses(old: Block, new: Block, moved: set[tuple[str | None, str]]) -> Iterator[Difference]:
    """Yields the trips that the block gives up, or had twice, unless they are in `moved` with its id."""
    gone = Counter(old.trip_ids) - Counter(new.trip_ids)
    trips = {trip.trip_id: trip for trip in old.of_kind(Kind.TRIP)}
    if lost := [trips[trip] for trip in gone if (old.id, trip) not in moved]:
        yield Difference(old.id, f"Block {old.id} no longer runs {trips_named(lost)}.")


def _of_the_bus(old: Block, new: Block) -> Iterator[str]:
    if old.vehicle_type != new.vehicle_type:
        yield f"changes its vehicle type from {old.vehicle_type} to {new.vehicle_type}"
    if old.activities and new.activities and old.activities[0].from_place != new.activities[0].from_place:
        yield "moves to another depot"
    before, after = _sessions(old), _sessions(new)
    added, removed = [text for text in after if text not in before], [text for text in before if text not in after]
    if max(len(added), len(removed)) > SESSIONS_NAMED:
        yield f"has its charging planned again, with sessions going from {len(before)} to {len(after)}"
    elif added:
        yield f"charges {' and '.join(added)}" + (f", instead of {' and '.join(removed)}" if removed else "")
    elif removed:
        yield f"no longer charges {' or '.join(removed)}"


def _sessions(block: Block) -> list[str]:
    return [
        f"at {session.charger_id} {_clock(session.start)}–{_clock(session.end)} (plug {session.plug})"
        for session in block.of_kind(Kind.CHARGE)
    ]


def _clock(seconds: int) -> str:
    return format_clock(seconds, with_seconds=False)
