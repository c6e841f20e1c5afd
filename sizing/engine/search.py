"""The phases of a study, and the time that each gets."""

import math

from scheduling.engine.bounds.watch import SMALL_TRIPS
from sizing.engine.axis import Setting
from sizing.engine.evidence import Evidence
from sizing.engine.narrowing import contenders, halve, step_down
from sizing.engine.trials import Trials

# Each phase may go on until this share of the time is used.
REACHING, NARROWING, CHARTING = 0.35, 0.75, 0.9
# A brief trial takes a second for so many trips, and a point of the curve at most a second for so many.
BRIEF_TRIPS, POINT_TRIPS = 700, 40
BRIEF_SHARE, TODAY_SHARE = 1 / 15, 1 / 4  # of the time, at most; whether today's will do matters most
POINTS_BELOW, POINTS_BEYOND = 6, 2  # of the curve, on either side of the answer


def search(trials: Trials) -> None:
    evidence, axis = trials.evidence, trials.evidence.axis
    trips = len(axis.problem(axis.today).trips)
    least_seconds = 0.2 if trips <= SMALL_TRIPS else 1.0  # a larger problem's bound takes a process to be started
    unhurried = max(trips / BRIEF_TRIPS, least_seconds)
    brief = min(unhurried, BRIEF_SHARE * trials.time_limit)
    if axis.today not in evidence.results or axis.today in trials.glanced:
        trials.attempt(axis.today, min(unhurried, TODAY_SHARE * trials.time_limit), evidence.fleet)
    _reach(trials, brief)
    if evidence.is_whole(evidence.results[evidence.least]):
        halve(trials, brief, NARROWING)
        step_down(trials, brief, NARROWING)
        _chart(trials, brief, max(trips / POINT_TRIPS, 2 * brief))
    if seconds := trials.left_until(1):
        trials.polish(axis.chosen(evidence.least), seconds)


def _reach(trials: Trials, seconds: float) -> None:
    """Finds whether any setting will do, and which plugs buses take when they have the choice."""
    evidence, ample = trials.evidence, trials.evidence.axis.ample
    while ample not in trials.settled and (left := trials.left_until(REACHING if ample in trials.tried else 1)):
        trials.measure(ample, min(seconds, left))
        if evidence.meets(evidence.results[ample], max(evidence.fleet, evidence.bound(ample))):
            return
        seconds *= 2


def _chart(trials: Trials, brief: float, longest: float) -> None:
    """Fills in the curve, where the trials so far were cut short or left a gap."""
    evidence, pending = trials.evidence, []
    for size in _sizes_to_chart(evidence):
        settings = contenders(evidence, size) if trials.left_until(CHARTING) else []
        pending += [setting for setting in settings[:1] if not _is_at_bound(evidence, setting)]
    for done, setting in enumerate(pending):
        if not _is_at_bound(evidence, setting) and (left := trials.left_until(CHARTING)):
            fair_share = max(left / (len(pending) - done), min(2 * brief, left))
            trials.measure(setting, min(fair_share, longest))


def _is_at_bound(evidence: Evidence, setting: Setting) -> bool:
    """If a known schedule is as good as any there can be, it becomes the setting's own."""
    known = evidence.result_at(setting)
    if known and evidence.meets(known, evidence.bound(setting)):
        evidence.add(setting, known)
        return True
    return False


def _sizes_to_chart(evidence: Evidence) -> list[float]:
    """From today's size, or else half the answer, to a little beyond the answer. Today's and the nearest go first."""
    axis, least, today = evidence.axis, sum(evidence.least), sum(evidence.axis.today)
    first = today if today < least else least // 2
    sizes = [size for size in axis.sizes(min(2 * least + POINTS_BEYOND, sum(axis.ample))) if size >= first]
    answer = sizes.index(least)
    stride = max(math.ceil(answer / POINTS_BELOW), 1)
    spread = sizes[answer % stride : answer + POINTS_BEYOND * stride + 1 : stride]
    return sorted({today, *spread}, key=lambda size: (size != today, abs(size - least)))
