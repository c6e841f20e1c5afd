"""Cuts blocks at their relief points into pieces of work."""

from collections.abc import Collection, Iterable, Iterator
from enum import Enum, auto
from itertools import pairwise

from duties.engine.places import DriverPlaces
from duties.engine.problem import DutyProblem, Leg, Piece
from duties.engine.rules import Rules
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import EMPTY_RUNS, Activity, Block, Kind, Schedule

SHORT_RUN_SECONDS = 15 * 60  # nobody takes over a bus only to drive it empty for this long
SHORT_WAIT_SECONDS = 5 * 60  # a longer wait beside such a run is worth a relief
HANDOVER_SECONDS = 2 * 60  # a bus with passengers aboard stands no longer than this between two drivers


class _Stand(Enum):
    """What the time before a leg asks of the driver who brought the bus to a relief point."""

    FREE = auto()  # nothing
    ATTENDED = auto()  # to stay until the bus leaves, when another may take it over
    BEFORE_SESSION = auto()  # to stay for the leg as well, which is a charging session


def duty_problem(
    problem: Problem, schedule: Schedule, rules: Rules, relief_points: Collection[str] | None = None
) -> DutyProblem:
    """Returns the schedule's pieces of work. The same arguments always give the same pieces in the same order.

    The relief points are the depots, and the places with these ids. None stands for every terminal.
    """
    cutter = Cutter(problem, rules, relief_points)
    return cutter.problem_of(piece for block in schedule.blocks for piece in cutter.cut(block))


class Cutter:
    """Cuts any blocks of one problem, so that all their pieces number the places alike."""

    def __init__(self, problem: Problem, rules: Rules, relief_points: Collection[str] | None = None) -> None:
        self.places = DriverPlaces(problem, rules.allowances, relief_points)
        self._name, self._rules = problem.name, rules
        trips = problem.trips
        self._continued = {trip_id for trip_id, follower in zip(trips.ids, trips.next, strict=False) if follower}

    def problem_of(self, pieces: Iterable[Piece]) -> DutyProblem:
        """Returns the problem of covering these pieces. Those of the same start and end keep their order."""
        ordered = tuple(sorted(pieces, key=lambda piece: (piece.start, piece.end)))
        return DutyProblem(self._name, self.places.places, self.places.travel_seconds, ordered, self._rules)

    def cut(self, block: Block) -> list[Piece]:
        """Returns the block's pieces in order of time."""
        pieces: list[list[Leg]] = []
        after_attended_stand = set()
        for leg, stand in self._legs(block):
            if stand is _Stand.ATTENDED:
                after_attended_stand.add(leg)
            if pieces and (stand is _Stand.BEFORE_SESSION or not self._is_at_relief_point(pieces[-1][-1], leg)):
                pieces[-1].append(leg)
            else:
                pieces.append([leg])
        pieces = _with_short_runs_joined(pieces)
        for legs, following in pairwise(pieces):
            if following[0] in after_attended_stand:
                legs.append(Leg.handover_before(following[0]))
        return [Piece(block.id, tuple(legs)) for legs in pieces]

    def _legs(self, block: Block) -> Iterator[tuple[Leg, _Stand]]:
        """Yields each leg with the stand before it."""
        rows = [row for row in block.activities if row.end > row.start or row.kind is Kind.TRIP]
        stand, has_passengers, arrival = _Stand.FREE, False, 0
        for before, row, after in zip([None, *rows], rows, [*rows[1:], None], strict=False):
            if row.kind is Kind.PARK or (row.kind is Kind.CHARGE and not self._needs_driver(row)):
                continue
            if row.kind is Kind.CHARGE and self._is_break(before, row, after):
                stand = _Stand.ATTENDED
                continue
            if row.kind is Kind.CHARGE and self._stays(before, row):
                stand = _Stand.BEFORE_SESSION
            elif has_passengers and row.start - arrival > HANDOVER_SECONDS:
                stand = _Stand.ATTENDED
            yield self._leg(row), stand
            stand, arrival = _Stand.FREE, row.end
            if row.kind is Kind.TRIP:
                has_passengers = row.trip_id in self._continued

    def _leg(self, row: Activity) -> Leg:
        index = self.places.index
        return Leg(row.kind, index[row.from_place], index[row.to_place], row.start, row.end, row.trip_id, row.route)

    def _needs_driver(self, session: Activity) -> bool:
        if self._rules.charging.needs_driver == "away_from_depot":
            return self.places.index[session.from_place] not in self.places.depots
        return self._rules.charging.needs_driver == "always"

    def _stays(self, first: Activity | None, second: Activity | None) -> bool:
        """Whether a driver stays between a session and its neighbour: not if the bus parks or stands for a split."""
        if first is None or second is None or Kind.PARK in (first.kind, second.kind):
            return False
        return second.start - first.end < self._rules.splits.shortest * 60

    def _is_break(self, before: Activity | None, session: Activity, after: Activity | None) -> bool:
        return self._rules.charging.is_break and self._stays(before, session) and self._stays(session, after)

    def _is_at_relief_point(self, before: Leg, after: Leg) -> bool:
        return before.destination == after.origin and after.origin in self.places.relief_points


def _with_short_runs_joined(pieces: list[list[Leg]]) -> list[list[Leg]]:
    """Joins each piece that is only a short empty run to its nearer neighbour, unless that is a long wait away."""
    joined: list[list[Leg]] = []
    for index, legs in enumerate(pieces):
        wait_before = legs[0].start - joined[-1][-1].end if joined else float("inf")
        wait_after = pieces[index + 1][0].start - legs[-1].end if index + 1 < len(pieces) else float("inf")
        if not _is_short_run(legs) or min(wait_before, wait_after) > SHORT_WAIT_SECONDS:
            joined.append(legs)
        elif wait_before <= wait_after:
            joined[-1].extend(legs)
        else:
            pieces[index + 1][:0] = legs
    return joined


def _is_short_run(legs: list[Leg]) -> bool:
    return legs[-1].end - legs[0].start <= SHORT_RUN_SECONDS and all(leg.kind in EMPTY_RUNS for leg in legs)
