"""The order in which a depot's buses take its plugs. A bus is plugged in once, and a plug's day repeats."""

import heapq
import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

from scheduling.engine.night.plan import Stay
from scheduling.engine.night.rotation import Returning, rotated
from turnus.base.clock import DAY


class Turn(NamedTuple):
    returning: Returning
    stay: Stay
    plug: int  # 0 for a bus that needs none
    start: int  # at the earliest
    seconds: int  # at full power


Queue = list[Turn]  # of one plug, in order
Rule = Callable[[Returning, Stay], float]

# Of the waiting buses, a free plug takes the one with the least of these. No one rule is best everywhere.
RULES: tuple[Rule, ...] = (
    lambda bus, stay: bus.pull_in,
    lambda bus, stay: stay.pull_out - bus.seconds,
    lambda bus, stay: bus.seconds,
    lambda bus, stay: -bus.seconds,
)


class Rota:
    def __init__(self, successors: Mapping[Returning, Returning]) -> None:
        self._successors = successors
        self._stays = {bus: bus.stay_until(successor) for bus, successor in successors.items()}
        self._seconds = {
            bus: max(min(bus.seconds, stay.pull_out - stay.pull_in, DAY), 0) for bus, stay in self._stays.items()
        }
        self._charging = sorted((bus for bus in successors if self._seconds[bus]), key=lambda bus: bus.pull_in)
        self.unfilled = sum(1 for stay in self._stays.values() if stay.short_kwh)
        self.most_plugs = len(self._charging)

    def on(self, plugs: int) -> list[Queue] | None:
        """None if no rule gets every bus away in time. With `most_plugs`, the first does."""
        return next(filter(None, (self._queues(min(plugs, self.most_plugs), rule) for rule in RULES)), None)

    def on_fewest(self, least: int) -> tuple[int, list[Queue]]:
        enough, queues = self.most_plugs, self.on(self.most_plugs)
        assert queues is not None
        while least < enough:
            middle = (least + enough) // 2
            if found := self.on(middle):
                enough, queues = middle, found
            else:
                least = middle + 1
        return enough, queues

    def _queues(self, plugs: int, rule: Rule) -> list[Queue] | None:
        taken = self._dispatch(plugs, rule)
        if taken is None:
            return None
        taken |= {bus: (0, bus.pull_in) for bus in self._stays if bus not in taken}
        full_at = {bus: start + bus.seconds for bus, (_, start) in taken.items() if not self._stays[bus].short_kwh}
        successors = {**self._successors, **rotated(self._successors, full_at)}
        if any(start + self._seconds[bus] > successors[bus].pull_out for bus, (plug, start) in taken.items() if plug):
            return None
        queues: dict[int | Returning, Queue] = {}
        for bus, (plug, start) in taken.items():
            turn = Turn(bus, bus.stay_until(successors[bus]), plug, start, self._seconds[bus])
            queues.setdefault(plug or bus, []).append(turn)
        return list(queues.values())

    def _dispatch(self, plugs: int, rule: Rule) -> dict[Returning, tuple[int, int]] | None:
        """Each bus's plug and start, in each plug's order. A bus that cannot be filled has one kept for its pull-in."""
        unfilled = [bus for bus in self._charging if self._stays[bus].short_kwh]
        kept = dict(zip(range(1, plugs + 1), unfilled, strict=False))
        coming = [bus for bus in reversed(self._charging) if bus not in kept.values()]
        free = [(-math.inf, plug) for plug in range(1, plugs + 1)]
        first_starts: dict[int, int] = {}
        waiting: list[tuple[float, int, Returning]] = []
        taken: dict[Returning, tuple[int, int]] = {}
        now = -math.inf
        while coming or waiting:
            if not free:
                return None
            free_at, plug = heapq.heappop(free)
            now = max(now, free_at, -math.inf if waiting else coming[-1].pull_in)
            while coming and coming[-1].pull_in <= now:
                bus = coming.pop()
                heapq.heappush(waiting, (rule(bus, self._stays[bus]), -len(coming), bus))
            bus, start = waiting[0][-1], int(now)
            if (due := kept.get(plug)) and not self._goes_before(bus, start, due):
                bus, start = kept.pop(plug), due.pull_in
            elif start + self._seconds[bus] <= first_starts.get(plug, start) + DAY:
                heapq.heappop(waiting)
            else:
                continue  # the plug's day is over
            first_starts.setdefault(plug, start)
            taken[bus] = plug, start
            heapq.heappush(free, (start + self._seconds[bus], plug))
        return taken | {bus: (plug, bus.pull_in) for plug, bus in kept.items()}

    def _goes_before(self, bus: Returning, start: int, due: Returning) -> bool:
        return due.pull_in + self._seconds[due] - DAY <= start <= due.pull_in - self._seconds[bus]


def latest_ends(queue: Queue) -> list[int]:
    """When each bus must leave the plug, for itself and for those after it."""
    ends, end = [], queue[0].start + DAY
    for turn in reversed(queue):
        ends.append(min(end, turn.stay.pull_out) if turn.seconds else turn.start)
        end = ends[-1] - turn.seconds
    return ends[::-1]
