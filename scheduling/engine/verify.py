"""Replays a schedule against the rules in docs/formats.md. It shares no code with the methods."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

from scheduling.engine.problem import Problem, VehicleType
from scheduling.engine.schedule import EMPTY_RUNS, Activity, Block, Kind, Schedule
from turnus.clock import format_clock

ROUNDING_KWH = 0.002  # for each row so far, since files keep three decimals
STATED_KWH = 0.1  # how far a stated battery level may be from the replayed one
STATED_KM = 0.01


class Violation(NamedTuple):
    cause: str
    block_id: str | None = None
    sequence: int | None = None  # of the activity in its block, from 1

    def __str__(self) -> str:
        if self.block_id is None:
            return self.cause
        row = "" if self.sequence is None else f", activity {self.sequence}"
        return f"block {self.block_id}{row}: {self.cause}"


def verify(problem: Problem, schedule: Schedule, unserved: Collection[str] = ()) -> list[Violation]:
    """Every breach of the rules. The trips named in `unserved` are meant to be left out."""
    replay = _Replay(problem)
    violations = [violation for block in schedule.blocks for violation in replay.block(block)]
    return [*violations, *_shared_plugs(schedule), *_wrong_coverage(problem, schedule, set(unserved))]


class _Replay:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.places = {place.id: index for index, place in enumerate(problem.places)}
        self.trips = {trip_id: index for index, trip_id in enumerate(problem.trips.ids)}
        self.chargers = {charger.id: charger for charger in problem.chargers}
        self.buses = {bus.id: bus for bus in problem.vehicle_types}
        self.depot_places = {problem.places[depot.place].id for depot in problem.depots}

    def block(self, block: Block) -> Iterator[Violation]:
        if block.vehicle_type not in self.buses:
            yield Violation(f"there is no vehicle type {block.vehicle_type!r}", block.id)
            return
        if not block.activities:
            yield Violation("has no activities", block.id)
            return
        # The other rules cannot be judged on things that the problem does not have.
        faults = list(self._unknown_ids(block)) or [
            *self._depot_faults(block),
            *self._continuity_faults(block),
            *self._activity_faults(block),
            *self._gap_faults(block),
            *self._battery_faults(block, self.buses[block.vehicle_type]),
        ]
        for sequence, cause in sorted(faults, key=lambda fault: fault[0]):
            yield Violation(cause, block.id, sequence)

    def _unknown_ids(self, block: Block) -> Iterator[tuple[int, str]]:
        for sequence, activity in enumerate(block.activities, 1):
            for place in (activity.from_place, activity.to_place):
                if place not in self.places:
                    yield sequence, f"there is no place {place!r}"
            if activity.kind == Kind.TRIP and activity.trip_id not in self.trips:
                yield sequence, f"there is no trip {activity.trip_id!r}"
            if activity.kind == Kind.CHARGE and activity.charger_id not in self.chargers:
                yield sequence, f"there is no charger {activity.charger_id!r}"

    def _depot_faults(self, block: Block) -> Iterator[tuple[int, str]]:
        first, last, count = block.activities[0], block.activities[-1], len(block.activities)
        for sequence, activity in enumerate(block.activities, 1):
            if (activity.kind == Kind.PULL_OUT) != (sequence == 1):
                yield sequence, "a block opens with its only pull_out"
            if (activity.kind == Kind.PULL_IN) != (sequence == count):
                yield sequence, "a block closes with its only pull_in"
        if first.from_place not in self.depot_places:
            yield 1, f"starts at {first.from_place}, which is not a depot"
        if last.to_place != first.from_place:
            yield count, f"ends at {last.to_place}, not at its own depot {first.from_place}"

    def _continuity_faults(self, block: Block) -> Iterator[tuple[int, str]]:
        for sequence, (before, after) in enumerate(pairwise(block.activities), 2):
            if after.from_place != before.to_place:
                yield sequence, f"starts at {after.from_place}, but the bus is at {before.to_place}"
            if after.start < before.end:
                yield sequence, f"starts before the previous activity ends at {format_clock(before.end)}"
            if before.kind in EMPTY_RUNS and after.kind in EMPTY_RUNS:
                yield sequence, "is a second empty run in a row"

    def _activity_faults(self, block: Block) -> Iterator[tuple[int, str]]:
        for sequence, activity in enumerate(block.activities, 1):
            if activity.end < activity.start:
                yield sequence, "ends before it starts"
            if abs(activity.km - self._km(activity)) > STATED_KM:
                yield sequence, f"states {activity.km:.3f} km, but is {self._km(activity):.3f} km long"
            if activity.kind == Kind.TRIP:
                if not self._follows_timetable(activity):
                    yield sequence, f"trip {activity.trip_id} differs from the timetable"
            elif activity.kind == Kind.CHARGE:
                charger = self.chargers[activity.charger_id]
                if {self.places[activity.from_place], self.places[activity.to_place]} != {charger.place}:
                    yield sequence, f"charges away from the place of {charger.id}"
                if not 1 <= activity.plug <= charger.plugs:
                    yield sequence, f"{charger.id} has no plug {activity.plug}"
            elif activity.end - activity.start < self._deadhead_seconds(activity):
                yield (
                    sequence,
                    f"is driven faster than its deadhead time of {self._deadhead_seconds(activity)} s",
                )

    def _gap_faults(self, block: Block) -> Iterator[tuple[int, str]]:
        ready: int | None = None
        charged_at: str | None = None
        for sequence, activity in enumerate(block.activities, 1):
            if activity.kind == Kind.TRIP:
                if ready is not None and activity.start < ready:
                    yield sequence, f"the layover is {ready - activity.start} s too short"
                ready, charged_at = activity.end + self.problem.min_layover_seconds, None
            elif activity.kind == Kind.CHARGE:
                if charged_at not in (None, activity.from_place):
                    yield sequence, "charges at a second place in one gap"
                charged_at = activity.from_place
            elif ready is not None:
                ready += self._deadhead_seconds(activity)

    def _battery_faults(self, block: Block, bus: VehicleType) -> Iterator[tuple[int, str]]:
        level, floor, ceiling = bus.ceiling_kwh, bus.floor_kwh, bus.ceiling_kwh
        for sequence, activity in enumerate(block.activities, 1):
            if not abs(activity.soc_start_kwh - level) <= STATED_KWH:
                yield sequence, f"starts with {level:.3f} kWh, not the stated {activity.soc_start_kwh:.3f}"
            stated = activity.soc_end_kwh
            if activity.kind == Kind.CHARGE:
                hours = (activity.end - activity.start) / 3600
                most = min(ceiling, level + self.chargers[activity.charger_id].power_kw * hours)
                if not level - STATED_KWH <= stated <= most + STATED_KWH:
                    yield (
                        sequence,
                        f"charges to {stated:.3f} kWh, but only {level:.3f} to {most:.3f} is possible",
                    )
                level = min(stated, most)
            else:
                level -= self._km(activity) * bus.kwh_per_km
                if not abs(stated - level) <= STATED_KWH:
                    yield sequence, f"ends with {level:.3f} kWh, not the stated {stated:.3f}"
            if level < floor - ROUNDING_KWH * sequence:
                yield sequence, f"the battery falls to {level:.3f} kWh, below its floor of {floor:.3f}"

    def _follows_timetable(self, activity: Activity) -> bool:
        trips, trip = self.problem.trips, self.trips[activity.trip_id]
        driven = (
            self.places[activity.from_place],
            self.places[activity.to_place],
            activity.start,
            activity.end,
        )
        return driven == (
            trips.origin[trip],
            trips.destination[trip],
            trips.departure[trip],
            trips.arrival[trip],
        )

    def _km(self, activity: Activity) -> float:
        if activity.kind == Kind.TRIP:
            return self.problem.trips.km.item(self.trips[activity.trip_id])
        return self.problem.deadhead_km.item(self.places[activity.from_place], self.places[activity.to_place])

    def _deadhead_seconds(self, run: Activity) -> int:
        return self.problem.deadhead_seconds.item(self.places[run.from_place], self.places[run.to_place])


def _shared_plugs(schedule: Schedule) -> Iterator[Violation]:
    users = defaultdict(list)
    for block, session in schedule.sessions():
        users[session.charger_id, session.plug].append((session.start, session.end, block.id))
    for (charger_id, plug), sessions in users.items():
        for (_, end, holder), (start, _, block_id) in pairwise(sorted(sessions)):
            if start < end:
                cause = f"takes plug {plug} of {charger_id} at {format_clock(start)}, while block {holder} is on it"
                yield Violation(cause, block_id)


def _wrong_coverage(problem: Problem, schedule: Schedule, unserved: set[str]) -> Iterator[Violation]:
    served = Counter(trip.trip_id for block in schedule.blocks for trip in block.of_kind(Kind.TRIP))
    for trip_id in problem.trips.ids:
        if served[trip_id] != (trip_id not in unserved):
            times = {0: "not served", 1: "served, but listed as unserved"}
            yield Violation(f"trip {trip_id} is {times.get(served[trip_id], f'served {served[trip_id]} times')}")
