"""An invented day of two buses and two drivers, with one of each kind of event, to be worked out on paper."""

import numpy as np

from duties.engine.problem import DutyPlace, DutyProblem, Leg, Piece
from duties.engine.rules import Pay, Rules, Splits, UnpaidRest
from duties.engine.verify import result_of
from scheduling.engine.schedule import Kind
from turnus.base.clock import parse_clock

DEPOT, MARKET = 0, 1
RULES = Rules(
    name="Plain",
    unpaid=UnpaidRest(most=20),
    splits=Splits(shortest=120),
    pay=Pay(guaranteed=200, overtime_after=240, overtime_factor=1.5),
)


def _piece(block, kind, origin, destination, start, end, trip=""):
    return Piece(block, (Leg(kind, origin, destination, parse_clock(start), parse_clock(end), trip, trip and "7"),))


def two_buses(plan=((0, 1, 2, 3, 6, 7), (4, 5)), lower_bound=None):
    """D1 hands B1 to D2 at the market, and after a split takes out B2."""
    pieces = (
        _piece("B1", Kind.PULL_OUT, DEPOT, MARKET, "6:00", "6:10"),
        _piece("B1", Kind.TRIP, MARKET, MARKET, "6:15", "7:15", "a"),
        _piece("B1", Kind.CHARGE, MARKET, MARKET, "7:15", "7:25"),
        _piece("B1", Kind.TRIP, MARKET, MARKET, "7:55", "8:55", "b"),
        _piece("B1", Kind.TRIP, MARKET, MARKET, "9:00", "11:00", "c"),
        _piece("B1", Kind.PULL_IN, MARKET, DEPOT, "11:00", "11:10"),
        _piece("B2", Kind.TRIP, DEPOT, MARKET, "12:00", "13:00", "d"),
        _piece("B2", Kind.TRIP, MARKET, DEPOT, "13:00", "14:00", "e"),
    )
    places = DutyPlace("D", "Depot", 900, 600), DutyPlace("M", "Market")
    problem = DutyProblem("Two buses", places, np.array([[0, 1200], [1200, 0]]), pieces, RULES)
    return result_of(problem, plan, lower_bound=lower_bound)
