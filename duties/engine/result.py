"""Finished duties, which name everything by id and so stand alone. Times and lengths are in seconds."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from duties.engine.problem import DutyProblem, Plan

COST_TOLERANCE = 1e-6  # in weighted minutes


def meets_bound(cost: float, lower_bound: float | None) -> bool:
    """Whether the bound proves that no plan of the same pieces costs less."""
    return lower_bound is not None and cost <= lower_bound + COST_TOLERANCE


class EventKind(StrEnum):
    """What a driver does. The kinds of a leg have the values of their `Kind`."""

    SIGN_ON = "sign_on"
    PULL_OUT = "pull_out"
    TRIP = "trip"
    DEADHEAD = "deadhead"
    PULL_IN = "pull_in"
    CHARGE = "charge"
    WAIT = "wait"  # free time that is too short for a rest
    REST = "rest"
    SPLIT = "split"
    TRAVEL = "travel"
    SIGN_OFF = "sign_off"

    @property
    def is_driving(self) -> bool:
        return self in (EventKind.PULL_OUT, EventKind.TRIP, EventKind.DEADHEAD, EventKind.PULL_IN)

    @property
    def is_leg(self) -> bool:
        return self.is_driving or self is EventKind.CHARGE


class Event(NamedTuple):
    """A part of a duty. The events of a duty follow each other without a gap."""

    kind: EventKind
    from_place: str
    to_place: str
    start: int
    end: int
    block: str = ""  # of a leg, and of a wait or a rest with the bus
    trip_id: str = ""
    route: str = ""
    unpaid: int = 0  # all of a split, and a part of some rests


@dataclass(frozen=True)
class Duty:
    """One driver's day."""

    id: str
    type: str  # the name of its `DutyType`, or ""
    pieces: tuple[int, ...]
    events: tuple[Event, ...]
    driving: int
    work: int
    paid: float
    travel: int
    changes: int
    splits: int
    cost: float  # in weighted minutes

    @property
    def sign_on(self) -> int:
        return self.events[0].start

    @property
    def sign_off(self) -> int:
        return self.events[-1].end

    @property
    def spread(self) -> int:
        return self.sign_off - self.sign_on


class Uncovered(NamedTuple):
    """A piece that has no driver, and the rule in its way."""

    piece: int
    rule: str  # a value of the verifier's `Rule`
    reason: str  # a whole sentence


@dataclass(frozen=True)
class DutyResult:
    """Verified duties, in order of signing on."""

    problem: DutyProblem
    duties: tuple[Duty, ...]
    uncovered: tuple[Uncovered, ...] = ()
    lower_bound: float | None = None  # on the cost of covering the same pieces; None unless pricing ran to its end
    seed: int = 0
    seconds: float = 0.0

    @property
    def plan(self) -> Plan:
        return tuple(duty.pieces for duty in self.duties)

    @property
    def cost(self) -> float:
        return sum(duty.cost for duty in self.duties)

    @property
    def paid(self) -> float:
        return sum(duty.paid for duty in self.duties)

    @property
    def driving(self) -> int:
        return sum(duty.driving for duty in self.duties)

    @property
    def is_optimal(self) -> bool:
        return meets_bound(self.cost, self.lower_bound)
