"""Service runs on the ten Solomon instances of the paper that compares ga, es, scatter and lahc."""

import csv
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from benchmarks.data import DATA
from benchmarks.tables import Row, duration
from routing.vrp.methods.registry import DEFAULT_METHOD, METHODS
from turnus.base.control import Progress

SECONDS = 10


class Instance(NamedTuple):
    path: Path
    best_known: float
    paper_best_mean: float


class Outcome(NamedTuple):
    distance: float
    seconds: float


def rows() -> Iterator[Row]:
    for instance, [outcome] in _outcomes([DEFAULT_METHOD]):
        yield {
            "Instance": instance.path.stem,
            "Best known": f"{instance.best_known:.1f}",
            f"`{DEFAULT_METHOD}`": f"{outcome.distance:.1f}",
            "Gap": f"{outcome.distance / instance.best_known - 1:z.2%}",
            "Time": duration(outcome.seconds),
        }


def paper_rows() -> Iterator[Row]:
    methods = [method for method in METHODS if method != DEFAULT_METHOD]
    for instance, outcomes in _outcomes(methods):
        yield {"Instance": instance.path.stem, "Paper's best mean": f"{instance.paper_best_mean:.1f}"} | {
            f"`{method}`": f"{outcome.distance:.1f} ({outcome.distance / instance.paper_best_mean - 1:+.1%})"
            for method, outcome in zip(methods, outcomes, strict=True)
        }


def _outcomes(methods: Sequence[str]) -> Iterator[tuple[Instance, list[Outcome]]]:
    listed = csv.DictReader((DATA / "routing" / "best-known.csv").read_text(encoding="utf-8").splitlines())
    instances = [
        Instance(DATA / "routing" / row["file"], float(row["best_known"]), float(row["paper_best_mean"]))
        for row in listed
        if row["file"].startswith("solomon/")
    ]
    with ProcessPoolExecutor(2) as pool:
        outcomes = pool.map(_run, [(instance, method) for instance in instances for method in methods])
        for instance in instances:
            yield instance, list(islice(outcomes, len(methods)))


def _run(job: tuple[Instance, str]) -> Outcome:
    """Ends early on reaching the best known distance."""
    from routing.vrp.solomon import read_solomon
    from routing.vrp.solve import solve

    instance, method = job
    reached = False

    def note(moment: Progress) -> None:
        nonlocal reached
        reached = moment.best is not None and moment.best < instance.best_known + 0.01

    problem = read_solomon(instance.path.read_bytes(), instance.path.name)
    result = solve(problem, method, SECONDS, on_progress=note, should_stop=lambda: reached)
    if result.unserved:
        raise RuntimeError(f"{method} left stops of {problem.name} unserved")
    return Outcome(result.km, result.seconds)
