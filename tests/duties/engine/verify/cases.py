"""Small problems for the verifier, written in minutes. Their rules bind only where a test says so."""

import numpy as np

from duties.engine.problem import DutyPlace, DutyProblem, Leg, Piece
from duties.engine.rules import LONGEST_MINUTES, Rules
from duties.engine.verify import result_of, verify
from scheduling.engine.schedule import Kind

DEPOT, MARKET, ISLAND = range(3)
SECOND = 1 / 60
PLACES = (DutyPlace("depot", "Depot", 15 * 60, 10 * 60), DutyPlace("market", "Market"), DutyPlace("island", "Island"))
TRAVEL_MINUTES = [[5, 20, 99_999], [25, 5, 99_999], [99_999, 99_999, 5]]
LAX = {
    "limits": dict.fromkeys(("driving", "work", "spread"), LONGEST_MINUTES),
    "breaks": {"stint": LONGEST_MINUTES},
    "splits": {"most": 5},
}


def leg(start, end, origin=MARKET, destination=MARKET, kind=Kind.TRIP):
    return Leg(kind, origin, destination, round(start * 60), round(end * 60))


def piece(start, end, origin=MARKET, destination=MARKET, block="B1"):
    return Piece(block, (leg(start, end, origin, destination),))


def piece_of(*legs):
    return Piece("B1", legs)


def with_pauses(*minutes, each=60):
    """Returns pieces of one length from 06:00 on, with these pauses between them."""
    starts = [360 + each * number + sum(minutes[:number]) for number in range(len(minutes) + 1)]
    return [piece(start, start + each) for start in starts]


def problem_of(pieces, **groups):
    rules = Rules(name="Test", **groups | {name: lax | groups.get(name, {}) for name, lax in LAX.items()})
    return DutyProblem("test", PLACES, np.array(TRAVEL_MINUTES) * 60, tuple(pieces), rules)


def as_one_duty(pieces):
    return (tuple(range(len(pieces))),)


def broken(pieces, plan=None, **groups):
    """Returns the rules that the plan breaks. By default one duty has all the pieces."""
    return [breach.rule for breach in verify(problem_of(pieces, **groups), plan or as_one_duty(pieces))]


def duty_of(pieces, **groups):
    return result_of(problem_of(pieces, **groups), as_one_duty(pieces)).duties[0]
