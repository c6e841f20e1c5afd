"""Which of tomorrow's blocks each returning bus takes. Buses of one type and depot can stand in for each other."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from scheduling.engine.model.curves import charging_profile
from scheduling.engine.model.vehicles import VehicleType
from scheduling.engine.night.plan import Stay
from scheduling.engine.schedule import Block
from turnus.base.clock import DAY

ROUNDING_KWH = 0.005  # so that the decimals of a file never cost a plug


@dataclass(frozen=True, eq=False)
class Returning:
    """A bus at the end of its block."""

    block: Block
    bus: VehicleType
    level: float
    plug_kw: float

    @property
    def pull_in(self) -> int:
        return self.block.activities[-1].end

    @property
    def pull_out(self) -> int:
        """Of the same block tomorrow."""
        return self.block.activities[0].start + DAY

    @cached_property
    def seconds(self) -> int:
        """To fill it at full power."""
        full = self.bus.ceiling_kwh - ROUNDING_KWH
        return math.ceil(charging_profile(self.bus, self.plug_kw).seconds_between(self.level, full))

    def stay_until(self, successor: "Returning") -> Stay:
        """A plug is needed again a day later, so no bus has it for longer."""
        seconds = min(successor.pull_out - self.pull_in, DAY)
        reached = charging_profile(self.bus, self.plug_kw).level_after(self.level, seconds)
        short = self.bus.ceiling_kwh - reached if seconds < self.seconds else 0.0
        place = self.block.activities[0].from_place
        return Stay(self.block.id, successor.block.id, place, self.pull_in, successor.pull_out, short)


def by_type(buses: Iterable[Returning]) -> list[list[Returning]]:
    groups = defaultdict(list)
    for bus in buses:
        groups[bus.bus.id].append(bus)
    return list(groups.values())


def best_rotation(buses: Iterable[Returning]) -> dict[Returning, Returning]:
    """Each bus's successor if all have a plug. It fills the most: a pull-out takes the first bus that is ready."""
    successors = {}
    for group in by_type(buses):
        waiting = sorted(group, key=_ready, reverse=True)
        too_early = []
        for successor in sorted(group, key=lambda bus: bus.pull_out):
            if _ready(waiting[-1]) <= successor.pull_out:
                successors[waiting.pop()] = successor
            else:
                too_early.append(successor)
        successors |= zip(sorted(waiting, key=lambda bus: bus.pull_in), too_early, strict=True)
    return successors


def rotated(successors: Mapping[Returning, Returning], full_at: Mapping[Returning, int]) -> dict[Returning, Returning]:
    """The successors of the buses in `full_at`, dealt out again so that the first to be full leaves first."""
    dealt: dict[Returning, Returning] = {}
    for group in by_type(full_at):
        pull_outs = sorted((successors[bus] for bus in group), key=lambda bus: bus.pull_out)
        dealt |= zip(sorted(group, key=full_at.__getitem__), pull_outs, strict=True)
    return dealt


def _ready(bus: Returning) -> float:
    return bus.pull_in + bus.seconds if bus.seconds <= DAY else math.inf
