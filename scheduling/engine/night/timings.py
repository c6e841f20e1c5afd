"""Charging on arrival and charging at least cost, for buses whose order on the plugs is settled."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain

from scheduling.engine.night import handovers
from scheduling.engine.night.pieces import Pieces
from scheduling.engine.night.programme import Aim, Timing, best_timing
from scheduling.engine.night.turns import Queue
from scheduling.engine.night.windows import Window
from scheduling.engine.problem import Problem

SPARE_KW = 0.01  # over a limit by less is rounding
SKETCHES = 4  # at most
ROOM = 1.5  # kW taken off the next sketch's limit, for each kW by which a timing passes the real one


@dataclass(frozen=True)
class Timer:
    problem: Problem
    days: Mapping[str, Sequence[Window]]  # by block
    queues: Sequence[Queue]
    deadline: float

    def on_arrival(self, grids: Mapping[str, float]) -> Timing:
        """At full power as soon as a plug is free, or as early as the grid allows, or the least over its limit."""
        pieces = Pieces.of(self._whole_days(handovers.on_arrival(queue, self.problem.tariff) for queue in self.queues))
        at_once = Timing(pieces, pieces.known_kwh)
        if grids_for(at_once, grids) == grids:
            return at_once
        return self._best(Aim(earliest=True), grids, at_once) or at_once

    def cheapest(self, grids: Mapping[str, float], valid: Timing) -> Timing | None:
        """None if no timing within the limits is found in time."""
        found = self._best(Aim(self.problem.tariff), grids, valid)
        return found if found and grids_for(found, grids) == grids else None

    def _best(self, aim: Aim, grids: Mapping[str, float], known: Timing) -> Timing | None:
        """In the windows that follow from a sketch, and in the known ones if that is not enough."""

        def timed(layouts: Iterable[Sequence[Window]]) -> Iterator[Timing]:
            return filter(None, (best_timing(self.problem, windows, grids, aim, self.deadline) for windows in layouts))

        found: list[Timing] = []
        sketched_grids = dict(grids)
        for _ in range(1 if aim.earliest else SKETCHES):
            timings = list(timed(self._after_sketch(aim, sketched_grids, also_late=not (found or aim.earliest))))
            found += timings
            if not timings or (needed := grids_for(timings[0], grids)) == grids:
                break
            # A curve starts above its mean power, so the next sketch leaves room for that.
            sketched_grids = {place: kw - ROOM * (needed[place] - grids[place]) for place, kw in sketched_grids.items()}
        if not any(grids_for(timing, grids) == grids for timing in found):
            found += timed([known.pieces.windows])
        return min(found, key=lambda timing: (sum(grids_for(timing, grids).values()), timing.score), default=None)

    def _after_sketch(self, aim: Aim, grids: Mapping[str, float], *, also_late: bool) -> Iterator[list[Window]]:
        """Nothing where a sketch has nothing to decide."""
        tariff, has_curves = self.problem.tariff, any(map(handovers.has_curve, self.queues))
        if not (has_curves or any(len(queue) > 1 for queue in self.queues)):
            return
        shared = [handovers.sketched(queue, tariff) for queue in self.queues]
        if sketch := best_timing(self.problem, self._whole_days(shared), grids, aim, self.deadline, shared):
            kwh = sketch.by_window()
            nights = [
                handovers.after_sketch(queue, {window: kwh[window] for window in windows}, tariff)
                for queue, windows in zip(self.queues, shared, strict=True)
            ]
            yield self._whole_days(nights)
            if has_curves and also_late:
                yield self._whole_days(map(handovers.at_the_last_moment, self.queues, nights))

    def _whole_days(self, nights: Iterable[Sequence[Window]]) -> list[Window]:
        return [window for night in chain(*nights) for window in (*self.days[night.slot.block_id], night)]


def grids_for(timing: Timing, grids: Mapping[str, float]) -> dict[str, float]:
    """The limits, raised by whole kW where the timing passes them."""
    return {
        place: kw + max(math.ceil(timing.pieces.highest_kw(place, timing.kwh) - kw - SPARE_KW), 0)
        for place, kw in grids.items()
    }
