"""The fewest plugs and the smallest battery for Žilina's winter, with each schedule put before the checker."""

import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.data import problem_path
from benchmarks.tables import Row, duration
from benchmarks.trial import check
from scheduling.engine.model.problem_file import read_problem, write_problem
from scheduling.exports.blocks import blocks_csv
from sizing.engine.answer import Answer
from sizing.engine.question import BatteryQuestion, PlugQuestion, Question
from sizing.engine.study import Watcher, study
from sizing.engine.trials import Solver
from sizing.exports.chart import size_label
from turnus.base.seasons import SEASONS

PROBLEM, SEASON, FLEET, LIMIT = "zilina-ds10", "winter", 54, 60


def plug_rows() -> Iterator[Row]:
    for seed in range(3):
        yield _row("today's sites", PlugQuestion(fleet=FLEET), seed)
    yield _row("`--best-terminals 8 --from-scratch`", PlugQuestion(fleet=FLEET, best_terminals=8, from_scratch=True), 0)


def battery_rows() -> Iterator[Row]:
    yield _row("steps of 5 kWh", BatteryQuestion(fleet=FLEET), 0)


def _row(options: str, question: Question, seed: int) -> Row:
    first_found: dict[float, float] = {}

    def note(answer_so_far: Callable[[], Answer]) -> None:
        answer = answer_so_far()
        if answer.findings.reached:
            first_found.setdefault(answer.findings.least, answer.result.seconds)

    base = read_problem(problem_path(PROBLEM))
    answer = study(base, SEASONS[SEASON], question, LIMIT, Solver(seed=seed), Watcher(on_trial=note))
    findings, result = answer.findings, answer.result
    with tempfile.TemporaryDirectory() as folder:
        write_problem(answer.problem, path := Path(folder) / "problem.json")
        check(path, SEASON, blocks_csv(result.problem, result.schedule))
    return {
        "Options": options,
        "Seed": str(seed),
        "Answer": size_label(findings, findings.least) if findings.reached else "none",
        "Found after": duration(first_found[findings.least]) if findings.reached else "–",
        "Lower bound": size_label(findings, findings.at_least),
        "Empty km": f"{result.schedule.deadhead_km:,.0f}",
        "Buses by size": ", ".join(f"{point.size:g}: {point.vehicles}" for point in findings.curve),
    }
