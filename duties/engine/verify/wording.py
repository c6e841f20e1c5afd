"""Lengths, times and places as the verifier's sentences give them. They are exact, since seconds can break a rule."""

from duties.engine.problem import DutyProblem
from turnus.base.clock import format_clock


def clock(seconds: int) -> str:
    return format_clock(seconds, with_seconds=seconds % 60 != 0)


def hours(seconds: int) -> str:
    """Returns a length such as 4:30."""
    return clock(seconds).removeprefix("0")


def place_and_time(problem: DutyProblem, place: int, seconds: int) -> str:
    return f"{problem.places[place].name} at {clock(seconds)}"
