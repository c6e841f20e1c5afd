"""Which settings a study tries, and for how long."""

from collections import Counter
from collections.abc import Sequence
from itertools import islice

from sizing.engine.axis import Setting
from sizing.engine.evidence import Evidence, rank
from sizing.engine.trials import Trials

# Each phase may go on until this share of the time is used.
REACHING, NARROWING, CHARTING = 0.35, 0.72, 0.87
TRIPS_A_SECOND, LEAST_BRIEF_SECONDS, BRIEF_SHARE = 500, 1.0, 1 / 20
RIVALS = 3  # settings of one size that are tried beside the best
HANDICAP = 4  # a setting gets this many times the seconds of the next best
NEAR_MISS = 0.03  # of the fleet
PATIENCE = 2  # trials that bring a setting no nearer, after which it is given up
CURVE_POINTS, POINTS_BEYOND = 8, 2


def search(trials: Trials) -> None:
    evidence, axis = trials.evidence, trials.evidence.axis
    trips = len(axis.problem(axis.today).trips)
    brief = min(max(trips / TRIPS_A_SECOND, LEAST_BRIEF_SECONDS), BRIEF_SHARE * trials.time_limit)
    if axis.today not in evidence.results:
        trials.attempt(axis.today, brief, evidence.fleet)
    _reach(trials, brief)
    if evidence.is_whole(evidence.results[evidence.least]):
        _halve(trials, brief)
        _narrow(trials, brief)
        _chart(trials, brief)
    if seconds := trials.left_until(1):
        trials.polish(axis.chosen(evidence.least), seconds)


def sizes_below(evidence: Evidence) -> Sequence[float]:
    least = sum(evidence.least)
    return [size for size in evidence.axis.sizes(least) if size < least]


def _reach(trials: Trials, seconds: float) -> None:
    """Finds whether any setting will do, and which plugs buses choose when they have the choice."""
    evidence, ample = trials.evidence, trials.evidence.axis.ample
    while trials.settled[ample] < PATIENCE and (left := trials.left_until(REACHING if ample in trials.spent else 1)):
        trials.measure(ample, min(seconds, left))
        result = evidence.results[ample]
        if evidence.meets(result, max(evidence.fleet, evidence.bound(ample))):
            return
        seconds *= 2


def _halve(trials: Trials, seconds: float) -> None:
    """Brief trials close in on the answer. One that fails proves little, so `_narrow` goes on from here."""
    evidence, failed = trials.evidence, -1.0
    today = sum(evidence.axis.today)
    if today < sum(evidence.least):
        failed = today
    while (sizes := [size for size in sizes_below(evidence) if size > failed]) and (
        left := trials.left_until(NARROWING)
    ):
        size = sizes[len(sizes) // 2]
        for setting in _contenders(evidence, size, evidence.goal)[:1]:
            _attempt(trials, setting, min(seconds, left))
        if sum(evidence.least) > size:
            failed = size


def _narrow(trials: Trials, brief: float) -> None:
    """Tries for one size less with ever longer trials, most of all on the setting that has come nearest."""
    evidence, fruitless = trials.evidence, Counter[Setting]()
    while (sizes := sizes_below(evidence)) and (left := trials.left_until(NARROWING)):
        goal = evidence.goal
        contenders = [setting for setting in _contenders(evidence, sizes[-1], goal) if fruitless[setting] < PATIENCE]
        if not contenders:
            return
        tried = sorted(filter(trials.spent.__contains__, contenders), key=lambda one: rank(evidence.results[one]))
        claims = {setting: trials.spent[setting] * HANDICAP**place for place, setting in enumerate(tried)}
        setting = min(contenders, key=lambda one: claims.get(one, 0))
        before = evidence.results.get(setting)
        _attempt(trials, setting, min(max(brief, trials.spent.get(setting, 0)), left))
        if before and rank(after := evidence.results[setting])[:2] == rank(before)[:2]:
            is_near = evidence.is_whole(after) and after.schedule.vehicles <= goal + max(1, NEAR_MISS * goal)
            fruitless[setting] += not is_near or trials.settled[setting] >= PATIENCE


def _chart(trials: Trials, brief: float) -> None:
    """Fills in the curve, where the trials so far were cut short or left a gap."""
    evidence = trials.evidence
    sizes = _sizes_to_chart(evidence)
    for done, size in enumerate(sizes):
        settings = [setting for setting in _contenders(evidence, size) if not evidence.strands(setting)]
        best = evidence.best_of(settings) or next(iter(settings), None)
        if best is None or _is_charted(trials, best, 2 * brief):
            continue
        if not (left := trials.left_until(CHARTING)):
            return
        trials.measure(best, min(max(left / (len(sizes) - done), min(brief, left)), 4 * brief))


def _is_charted(trials: Trials, setting: Setting, seconds: float) -> bool:
    evidence = trials.evidence
    known = evidence.result_at(setting)
    if known and evidence.meets(known, evidence.bound(setting)):
        evidence.add(setting, known)
        return True
    return trials.spent.get(setting, 0) >= seconds


def _sizes_to_chart(evidence: Evidence) -> list[float]:
    """From today's size, or half the answer if that is less, to a little beyond the answer."""
    axis, least = evidence.axis, sum(evidence.least)
    today = sum(axis.today)
    sizes = [
        size for size in axis.sizes(min(2 * least + POINTS_BEYOND, sum(axis.ample))) if size >= min(today, least // 2)
    ]
    answer = sizes.index(least)
    stride = max(-(-answer // (CURVE_POINTS - POINTS_BEYOND)), 1)
    spread = sizes[answer % stride : answer + POINTS_BEYOND * stride + 1 : stride]
    return sorted({today, *spread}, key=lambda size: (size != today, abs(size - least)))


def _attempt(trials: Trials, setting: Setting, seconds: float) -> None:
    if not trials.evidence.strands(setting):
        trials.attempt(setting, seconds, trials.evidence.goal)


def _contenders(evidence: Evidence, size: float, fleet: int | None = None) -> list[Setting]:
    """The settings of that size that are worth a trial, if they are not known to be too little for the fleet."""
    best = evidence.best_of(setting for setting in evidence.results if sum(setting) == size)
    larger = [setting for setting in evidence.results if sum(setting) > size] or list(evidence.results)
    goal = evidence.goal
    guide = min(larger, key=lambda setting: (not evidence.meets(evidence.results[setting], goal), sum(setting)))
    promising = evidence.axis.promising(size, evidence.results[guide], best)
    hopeful = (setting for setting in promising if fleet is None or not evidence.rules_out(setting, fleet))
    kept = [best] if best is not None and (fleet is None or not evidence.rules_out(best, fleet)) else []
    return list(dict.fromkeys([*kept, *islice(hopeful, RIVALS)]))
