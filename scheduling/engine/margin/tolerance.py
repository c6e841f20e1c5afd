"""The most that each block tolerates, found by halving, and the blocks ranked by it."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable
from enum import StrEnum
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from scheduling.engine.margin.day import Day
from scheduling.engine.margin.leeway import leeways
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Activity, Block, Schedule
from scheduling.engine.verify.lookup import Lookup

LONGEST_DELAY = 3 * 3600  # a bus that is later than this has been replaced
MOST_PER_MILLE = 10**9  # only a block that uses next to no energy tolerates so much


class Measure(StrEnum):
    CONSUMPTION = "consumption"
    BATTERY_DELAY = "battery-delay"
    TURN = "turn"


class ExtraConsumption(NamedTuple):
    percent: float  # rounded down to a tenth
    flat_on: Activity  # with a tenth more


class BatteryDelay(NamedTuple):
    """The most that any one trip may arrive late before the battery falls below its floor."""

    seconds: int
    trip: Activity  # one that may not be a second later
    flat_on: Activity
    lost_plug_seconds: int  # 0 if heating or cooling alone does it


class TightestTurn(NamedTuple):
    """The most that any one trip may arrive late before the next one leaves late."""

    seconds: int
    trip: Activity
    next_trip: Activity


class BlockMargin(NamedTuple):
    block: Block
    diesel: bool
    consumption: ExtraConsumption | None  # None if nothing flattens the battery
    battery_delay: BatteryDelay | None  # None if no delay up to LONGEST_DELAY does
    turn: TightestTurn | None  # None for a block of one trip

    def tolerates(self, measure: Measure) -> float:
        """Percent or seconds, and infinity if the block does not fail."""
        if measure is Measure.CONSUMPTION:
            return self.consumption.percent if self.consumption else math.inf
        delay = self.turn if measure is Measure.TURN else self.battery_delay
        return delay.seconds if delay else math.inf


def block_margins(problem: Problem, schedule: Schedule) -> list[BlockMargin]:
    """In the order of the blocks. The problem is in its season, and the schedule is valid."""
    lookup = Lookup(problem)
    leeway = leeways(lookup, schedule)
    return [_margin(block, Day(lookup, block, leeway)) for block in schedule.blocks]


def weakest_first(margins: Iterable[BlockMargin], by: Measure = Measure.CONSUMPTION) -> list[BlockMargin]:
    """The other measures break ties."""
    return sorted(margins, key=lambda margin: [margin.tolerates(measure) for measure in (by, *Measure)])


def _margin(block: Block, day: Day) -> BlockMargin:
    if day.bus.diesel:
        return BlockMargin(block, True, None, None, _tightest_turn(day))
    return BlockMargin(block, False, _extra_consumption(day), _battery_delay(day), _tightest_turn(day))


def _extra_consumption(day: Day) -> ExtraConsumption | None:
    def flat_on(per_mille: int) -> Activity | None:
        return day.flat_with(1 + per_mille / 1000)

    too_much = 128
    while not flat_on(too_much) and too_much < MOST_PER_MILLE:
        too_much *= 4
    most = _most_tolerated(flat_on, too_much)
    activity = flat_on(most + 1)
    return ExtraConsumption(most / 10, activity) if activity else None


def _battery_delay(day: Day) -> BatteryDelay | None:
    least, too_late = None, LONGEST_DELAY + 1
    for index, turn in enumerate(day.turns):
        if turn is not day.turns[-1] and not any(step.plug for step in turn.steps):
            continue  # the same delay to the next trip does at least as much harm
        if day.flat_after(index, too_late):  # most trips tolerate more than the weakest so far, and need no search
            too_late = _most_tolerated(partial(day.flat_after, index), too_late)
            flat = day.flat_after(index, too_late + 1)
            assert flat is not None
            least = BatteryDelay(too_late, turn.trip, *flat)
    return least


def _tightest_turn(day: Day) -> TightestTurn | None:
    turns = (TightestTurn(int(turn.slack), turn.trip, following.trip) for turn, following in pairwise(day.turns))
    return min(turns, key=lambda turn: turn.seconds, default=None)


def _most_tolerated(failure: Callable[[int], object], too_much: int) -> int:
    """The largest whole amount without a failure. More never helps, and 0 is the valid schedule."""
    return bisect_left(range(1, too_much), True, key=lambda amount: failure(amount) is not None)
