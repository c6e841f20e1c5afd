"""Where a bus is and when: from its depot, along the timetable, and home again."""

from itertools import pairwise

from scheduling.engine.schedule import EMPTY_RUNS, Block
from scheduling.engine.verify.kinds import CHARGE, PARK, PULL_IN, PULL_OUT, TRIP
from scheduling.engine.verify.lookup import Lookup
from scheduling.engine.verify.violation import Faults
from turnus.base.clock import format_clock

STATED_KM = 0.01


def unknown_ids(lookup: Lookup, block: Block) -> Faults:
    for sequence, activity in enumerate(block.activities, 1):
        for place in (activity.from_place, activity.to_place):
            if place not in lookup.places:
                yield sequence, f"there is no place {place!r}"
        if activity.kind == TRIP and activity.trip_id not in lookup.trips:
            yield sequence, f"there is no trip {activity.trip_id!r}"
        if activity.kind == CHARGE and activity.charger_id not in lookup.chargers:
            yield sequence, f"there is no charger {activity.charger_id!r}"


def movement_faults(lookup: Lookup, block: Block) -> Faults:
    yield from _depot_faults(lookup, block)
    yield from _continuity_faults(block)
    yield from _activity_faults(lookup, block)


def _depot_faults(lookup: Lookup, block: Block) -> Faults:
    first, last, count = block.activities[0], block.activities[-1], len(block.activities)
    for sequence, activity in enumerate(block.activities, 1):
        if (activity.kind == PULL_OUT) != (sequence == 1):
            yield sequence, "a block opens with its only pull_out"
        if (activity.kind == PULL_IN) != (sequence == count):
            yield sequence, "a block closes with its only pull_in"
        if activity.kind == PARK and not activity.from_place == activity.to_place == first.from_place:
            yield sequence, f"parks away from its own depot {first.from_place}"
    if first.from_place not in lookup.depot_places:
        yield 1, f"starts at {first.from_place}, which is not a depot"
    if last.to_place != first.from_place:
        yield count, f"ends at {last.to_place}, not at its own depot {first.from_place}"


def _continuity_faults(block: Block) -> Faults:
    for sequence, (before, after) in enumerate(pairwise(block.activities), 2):
        if after.from_place != before.to_place:
            yield sequence, f"starts at {after.from_place}, but the bus is at {before.to_place}"
        if after.start < before.end:
            yield sequence, f"starts before the previous activity ends at {format_clock(before.end)}"
        if before.kind in EMPTY_RUNS and after.kind in EMPTY_RUNS:
            yield sequence, "is a second empty run in a row"


def _activity_faults(lookup: Lookup, block: Block) -> Faults:
    for sequence, activity in enumerate(block.activities, 1):
        if activity.end < activity.start:
            yield sequence, "ends before it starts"
        if activity.kind == TRIP:
            course, km, *_ = lookup.trips[activity.trip_id]
            origin, destination = lookup.places[activity.from_place], lookup.places[activity.to_place]
            if (origin, destination, activity.start, activity.end) != course:
                yield sequence, f"trip {activity.trip_id} differs from the timetable"
        else:
            km = lookup.deadhead_km(activity)
            if activity.kind in EMPTY_RUNS and activity.end - activity.start < lookup.deadhead_seconds(activity):
                yield sequence, f"is driven faster than its deadhead time of {lookup.deadhead_seconds(activity)} s"
        if abs(activity.km - km) > STATED_KM:
            yield sequence, f"states {activity.km:.3f} km, but is {km:.3f} km long"
