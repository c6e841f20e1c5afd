"""The entry point of sizing."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from scheduling.engine.execution.base import LOADING
from scheduling.engine.execution.warm_up import compile_kernels
from scheduling.engine.methods.registry import method_named
from scheduling.engine.problem import Problem
from scheduling.engine.result import Progress, Result
from sizing.engine import wording
from sizing.engine.answer import Answer
from sizing.engine.evidence import Evidence
from sizing.engine.findings import Findings, curve, plug_sites, smallest_possible
from sizing.engine.fleet_problem import for_fewest_buses, with_keepable_links
from sizing.engine.question import Question, check_fleet
from sizing.engine.search import search
from sizing.engine.trials import Solver, Trials
from turnus.base.errors import InputError
from turnus.base.seasons import Season


@dataclass(frozen=True)
class Watcher:
    """All are called on the caller's thread."""

    on_progress: Callable[[Progress], None] = lambda progress: None  # several times a second
    on_trial: Callable[[Callable[[], Answer]], None] = lambda answer: None  # gets a function for the answer so far
    should_stop: Callable[[], bool] = lambda: False


def study(
    base: Problem,
    season: Season,
    question: Question,
    time_limit: float = 60.0,
    solver: Solver | None = None,
    watcher: Watcher | None = None,
    known: Iterable[tuple[Problem, Result]] = (),
) -> Answer:
    """Answers a question about a problem that is before the season's factors.

    `time_limit` is in seconds of wall time, counted once the kernels are compiled. Reaching it or stopping gives
    the best answer so far. `known` holds earlier results of this question, each after its problem as `base` is.
    """
    solver, watcher = solver or Solver(), watcher or Watcher()
    base = for_fewest_buses(base)
    axis, method = question.axis(base, season), method_named(solver.method)
    if not method.builds_blocks:
        raise InputError(f"the {method.name} method keeps today's blocks, so it cannot change the fleet; choose auto")
    method.check(axis.problem(axis.ample).in_season(season), method.parse_params(solver.params))
    watcher.on_progress(Progress(0.0, LOADING))
    compile_kernels(method)
    began = time.monotonic()
    base, notes = with_keepable_links(base, axis.problem(axis.ample), season)
    axis = question.axis(base, season)
    evidence = Evidence(axis, season, question.fleet)
    check_fleet(question.fleet, evidence.diesel_vehicles)

    def on_evidence() -> None:
        watcher.on_trial(lambda: _answer(question, trials, notes))

    trials = Trials(evidence, solver, time_limit, watcher.on_progress, on_evidence, watcher.should_stop, began)
    for problem, result in known:
        trials.recall(axis.setting_of(problem), result)
    search(trials)
    return _answer(question, trials, notes)


def _answer(question: Question, trials: Trials, notes: tuple[str, ...]) -> Answer:
    evidence, axis, least = trials.evidence, trials.evidence.axis, trials.evidence.least
    setting = axis.chosen(least)
    result = evidence.result_at(setting)
    assert result is not None
    at_least = smallest_possible(evidence)
    findings = Findings(
        kind=question.kind,
        fleet=question.fleet,
        reached=evidence.meets(result, question.fleet),
        vehicles=result.schedule.vehicles,
        size=sum(setting),
        today=sum(axis.today),
        least=sum(least),
        at_least=at_least,
        headline=wording.headline(evidence),
        remarks=list(wording.remarks(evidence, result, at_least)),
        sites=plug_sites(evidence, setting, result),
        curve=curve(evidence, trials.glanced),
        trials=trials.count,
    )
    notes = tuple(dict.fromkeys((*result.notes, *notes)))
    result = replace(result, seed=trials.solver.seed, seconds=trials.seconds, notes=notes)
    return Answer(axis.problem(setting), result, findings)
