"""Closing in on the least that will do."""

from collections.abc import Sequence
from itertools import islice

from sizing.engine.axis import Setting
from sizing.engine.evidence import Evidence
from sizing.engine.repair import Repair
from sizing.engine.trials import Trials

RIVALS = 3  # settings of one size that are tried beside the best
HANDICAP = 2  # a setting gets this many times the seconds of the next nearest


def halve(trials: Trials, brief: float, until: float) -> None:
    """Brief trials, each of which halves the range. One that fails proves little, so `step_down` goes on from here."""
    evidence, today = trials.evidence, sum(trials.evidence.axis.today)
    failed = today if today < sum(evidence.least) else -1
    while sizes := [size for size in _sizes_below(evidence) if size > failed]:
        if not (left := trials.left_until(until)):
            return
        size = sizes[len(sizes) // 2]
        for setting in contenders(evidence, size, evidence.goal)[:1]:
            trials.attempt(setting, min(brief, left), evidence.goal)
        if sum(evidence.least) > size:
            failed = size


def step_down(trials: Trials, brief: float, until: float) -> None:
    """Goes for one size less, for as long as that succeeds."""
    evidence = trials.evidence
    while (sizes := _sizes_below(evidence)) and trials.left_until(until):
        least = evidence.least
        settings = contenders(evidence, sizes[-1], evidence.goal)
        if trials.solver.method == "auto":
            _repair(trials, settings, until)
        # A solve also brings a lower bound, which may prove that the size is too small.
        for place, setting in enumerate(settings):
            left = trials.left_until(until) / (len(settings) - place)
            if left and evidence.least == least and not evidence.rules_out(setting, evidence.goal):
                trials.attempt(setting, min(left, 2 * brief) if trials.solver.method == "auto" else left, evidence.goal)
        if sum(evidence.least) == sum(least):
            return


def contenders(evidence: Evidence, size: float, fleet: int | None = None) -> list[Setting]:
    """The settings of that size that are worth a trial: they serve every trip, and may do for the fleet."""

    def is_hopeful(setting: Setting) -> bool:
        return not (fleet and evidence.rules_out(setting, fleet)) and not evidence.strands(setting)

    results, goal = evidence.results, evidence.goal
    best = evidence.best_of(setting for setting in results if sum(setting) == size)
    larger = [setting for setting in results if sum(setting) > size] or list(results)
    guide = min(larger, key=lambda setting: (not evidence.meets(results[setting], goal), sum(setting)))
    promising = islice(evidence.axis.promising(size, results[guide], best), 4 * RIVALS)
    kept = [best] if best is not None and is_hopeful(best) else []
    return list(dict.fromkeys([*kept, *islice(filter(is_hopeful, promising), RIVALS)]))


def _repair(trials: Trials, settings: Sequence[Setting], until: float) -> None:
    """Every setting gets a round, and those that miss the least energy get most of the rest."""
    evidence, least = trials.evidence, trials.evidence.least
    repairs: dict[Setting, Repair] = {}
    while evidence.least == least and (left := trials.left_until(until)):
        if untried := [setting for setting in settings if setting not in repairs]:
            setting, guide = untried[0], evidence.results[least].schedule
            repairs[setting] = Repair(evidence.problem(setting), guide, evidence.goal, trials.seed)
        else:
            hopeful = [setting for setting, repair in repairs.items() if not repair.is_hopeless]
            if not hopeful:
                return
            hopeful.sort(key=lambda setting: repairs[setting].missing_kwh)
            setting = min(hopeful, key=lambda setting: repairs[setting].seconds * HANDICAP ** hopeful.index(setting))
        trials.mend(setting, repairs[setting], left)


def _sizes_below(evidence: Evidence) -> Sequence[float]:
    least = sum(evidence.least)
    return [size for size in evidence.axis.sizes(least) if size < least]
