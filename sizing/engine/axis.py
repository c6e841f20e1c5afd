"""What a study varies. More of it never takes more buses, which is what every search here leans on."""

from collections.abc import Iterator, Sequence
from typing import Protocol

from scheduling.engine.problem import Problem
from scheduling.engine.result import Result
from scheduling.engine.schedule import Schedule

Setting = tuple[float, ...]  # the plugs at each site, or the one battery's kWh; its size is its sum


def covers(larger: Setting, smaller: Setting) -> bool:
    return all(one >= other for one, other in zip(larger, smaller, strict=True))


class Axis(Protocol):
    today: Setting
    ample: Setting  # so much that the fleet has no use for more

    def problem(self, setting: Setting) -> Problem:
        """Before the season's factors."""

    def setting_of(self, problem: Problem) -> Setting:
        """Undoes `problem`."""

    def sizes(self, most: float) -> Sequence[float]:
        """Those on offer up to `most`, rising."""

    def settings(self, size: float) -> Iterator[Setting]:
        """All of that size, which may be very many."""

    def promising(self, size: float, guide: Result, near: Setting | None = None) -> Iterator[Setting]:
        """Settings of that size, the likeliest first by what `guide` used. `near` is the best that was tried."""

    def needed(self, setting: Setting, result: Result) -> Setting:
        """As much of the setting as the result's schedule uses."""

    def carried(self, schedule: Schedule, problem: Problem) -> Schedule:
        """The same blocks under another setting's problem. They may not be valid there."""

    def chosen(self, least: Setting) -> Setting:
        """What to build, if `least` is the smallest that will do."""

    def label(self, size: float) -> str:
        """Such as `5 plugs`."""
