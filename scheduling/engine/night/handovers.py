"""When each bus of a queue hands its plug to the next, which makes the night's windows.

A sketch of the night decides that. In it the buses of a queue may share their plug, and each charges at its mean
power. The plug then does the sketch's work at the sketch's times, but for one bus after another.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from scheduling.engine.model.curves import ChargingProfile, charging_profile
from scheduling.engine.model.tariff import Tariff
from scheduling.engine.night.turns import Queue, Turn, latest_ends
from scheduling.engine.night.windows import PlugSlot, Window, at_full_power, cuts_between, is_curved
from turnus.base.arrays import Floats, Ints


def has_curve(queue: Queue) -> bool:
    return any(is_curved(_profile(turn)) for turn in queue)


def on_arrival(queue: Queue, tariff: Tariff | None) -> list[Window]:
    slots = _slots(queue, [turn.start for turn in queue])
    return [_at_once(turn, slot, _profile(turn), tariff) for turn, slot in zip(queue, slots, strict=True)]


def sketched(queue: Queue, tariff: Tariff | None) -> list[Window]:
    return [
        _at_once(turn, _slot(turn, turn.start, end), _mean_profile(turn), tariff)
        for turn, end in zip(queue, latest_ends(queue), strict=True)
    ]


def after_sketch(queue: Queue, sketch: Mapping[Window, Floats], tariff: Tariff | None) -> list[Window]:
    """`sketch` has the queue's sketched windows, in order, with the energy of their pieces."""
    rates = [window.profile.pieces[0].rate for window in sketch]
    moments = np.unique(np.concatenate([window.cuts for window in sketch]))
    worked = [
        np.interp(moments, window.cuts, np.append(0, kwh.cumsum())) / rate
        for (window, kwh), rate in zip(sketch.items(), rates, strict=True)
    ]
    plug_worked, done_after = np.sum(worked, axis=0), np.cumsum([seconds[-1] for seconds in worked])
    # The drift makes the work rise always, so that a plug changes hands as a pause begins.
    handovers = np.interp(done_after, plug_worked + 1e-7 * (moments - moments[0]), moments)
    slots = _slots(queue, [round(moment) for moment in handovers])
    windows = []
    for turn, slot, rate, done in zip(queue, slots, rates, done_after, strict=True):
        cuts = cuts_between(slot.start, slot.end, tariff)
        wanted = _target(turn) - rate * np.maximum(done - np.interp(cuts, moments, plug_worked), 0)
        windows.append(Window(slot, _profile(turn), cuts, _attainable(turn, cuts, wanted)))
    return windows


def at_the_last_moment(queue: Queue, windows: Sequence[Window]) -> list[Window]:
    """Around this way, a bus is free to take the fast part of its curve at any time before the slow one."""
    return [
        replace(window, levels=_attainable(turn, window.cuts, np.zeros(len(window.cuts))))
        for turn, window in zip(queue, windows, strict=True)
    ]


def _slots(queue: Queue, wanted_ends: Sequence[int]) -> Iterator[PlugSlot]:
    """A bus keeps its plug until the next is there, and the last for as long as it can."""
    latest, end = latest_ends(queue), queue[0].start
    next_pull_ins = [turn.stay.pull_in for turn in queue[1:]] + latest[-1:]
    for turn, wanted, next_pull_in, last in zip(queue, wanted_ends, next_pull_ins, latest, strict=True):
        start = max(end, turn.stay.pull_in)
        end = min(max(wanted, next_pull_in, start + turn.seconds), last)
        yield _slot(turn, start, end)


def _attainable(turn: Turn, cuts: Ints, wanted: Floats) -> Floats:
    """The levels nearest to those wanted that the curve allows, from the pull-in's to the target."""
    profile, level, elapsed = _profile(turn), turn.returning.level, cuts - cuts[0]
    needed = np.array([profile.seconds_between(level, each) for each in (*wanted[:-1].tolist(), _target(turn))])
    needed = np.maximum.accumulate((needed - elapsed)[::-1])[::-1] + elapsed
    later = (profile.level_after(level, seconds) for seconds in np.minimum(needed, elapsed)[1:].tolist())
    return np.maximum.accumulate([level, *later])


def _at_once(turn: Turn, slot: PlugSlot, profile: ChargingProfile, tariff: Tariff | None) -> Window:
    return at_full_power(slot, profile, cuts_between(slot.start, slot.end, tariff), turn.returning.level, _target(turn))


def _slot(turn: Turn, start: int, end: int) -> PlugSlot:
    return PlugSlot(turn.stay.block_id, turn.stay.place, "", turn.plug, start, end)


def _target(turn: Turn) -> float:
    return turn.returning.bus.ceiling_kwh - turn.stay.short_kwh


def _profile(turn: Turn) -> ChargingProfile:
    return charging_profile(turn.returning.bus, turn.returning.plug_kw)


def _mean_profile(turn: Turn) -> ChargingProfile:
    profile, level = _profile(turn), turn.returning.level
    if not (turn.seconds and is_curved(profile)):
        return profile
    mean_kw = 3600 * (_target(turn) - level) / profile.seconds_between(level, _target(turn))
    return charging_profile(replace(turn.returning.bus, charging_curve=()), mean_kw)
