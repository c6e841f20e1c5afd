"""The work that drivers must cover. Times are seconds since the start of the service day."""

from dataclasses import dataclass
from typing import NamedTuple

from duties.engine.rules import Rules
from scheduling.engine.schedule import Kind
from turnus.base.arrays import Ints

NO_WAY = 99_999 * 60  # the travel between two places that a driver cannot make

Plan = tuple[tuple[int, ...], ...]  # each duty's pieces in order of time, as indices into `DutyProblem.pieces`


class DutyPlace(NamedTuple):
    """A place, with the seconds that it takes to sign on and off there."""

    id: str
    name: str
    sign_on: int = 0
    sign_off: int = 0


class Leg(NamedTuple):
    """An activity of a bus that is work for its driver. All but `Kind.CHARGE` are driving.

    A handover is a leg of no length. It ends a piece whose driver must stay with the standing bus until it leaves.
    """

    kind: Kind
    origin: int  # an index into `DutyProblem.places`
    destination: int
    start: int
    end: int
    trip_id: str = ""
    route: str = ""

    @classmethod
    def handover_before(cls, leg: "Leg") -> "Leg":
        return cls(Kind.PARK, leg.origin, leg.origin, leg.start, leg.start)

    @property
    def is_handover(self) -> bool:
        return self.kind is Kind.PARK

    @property
    def driving(self) -> int:
        return 0 if self.kind is Kind.CHARGE else self.end - self.start


class Piece(NamedTuple):
    """The legs of a block from one relief to the next, which one driver works.

    The driver stays with the bus between them. That time can be a break or a rest, but is never a split.
    """

    block: str
    legs: tuple[Leg, ...]

    @property
    def start(self) -> int:
        return self.legs[0].start

    @property
    def end(self) -> int:
        return self.legs[-1].end

    @property
    def origin(self) -> int:
        return self.legs[0].origin

    @property
    def destination(self) -> int:
        return self.legs[-1].destination

    @property
    def driving(self) -> int:
        return sum(leg.driving for leg in self.legs)


@dataclass(frozen=True, eq=False)
class DutyProblem:
    """Pieces of work and their rules. The allowances of the rules are already in `places` and `travel_seconds`."""

    name: str
    places: tuple[DutyPlace, ...]
    travel_seconds: Ints  # without a bus, row = origin; the diagonal is the time to change bus at that place
    pieces: tuple[Piece, ...]  # in order of start; a duty takes its pieces in this order
    rules: Rules
