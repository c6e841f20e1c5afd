"""Tours on the OPLib, Chao and OPTW instances."""

import csv
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from benchmarks.data import DATA
from benchmarks.tables import Row, duration
from routing.tours.methods.registry import DEFAULT_METHOD, METHODS
from routing.tours.result import TourResult
from turnus.base.control import Progress

SECONDS = {"chao": 2, "optw": 2, "oplib": 10}


class Instance(NamedTuple):
    path: Path
    best_known: float

    def cells(self) -> Row:
        return {"Instance": f"{self.path.parent.name}/{self.path.stem}", "Best known": f"{self.best_known:g}"}

    def gap(self, result: TourResult) -> str:
        return f"{1 - result.score / self.best_known:z.2%}"


def rows() -> Iterator[Row]:
    for instance, [result] in _results([DEFAULT_METHOD]):
        score = {f"`{DEFAULT_METHOD}`": f"{result.score:g}"}
        yield instance.cells() | score | {"Gap": instance.gap(result), "Time": duration(result.seconds)}


def paper_rows() -> Iterator[Row]:
    for instance, results in _results([method for method in METHODS if method != DEFAULT_METHOD]):
        yield instance.cells() | {f"`{each.method}`": f"{each.score:g} ({instance.gap(each)})" for each in results}


def _results(methods: Sequence[str]) -> Iterator[tuple[Instance, list[TourResult]]]:
    listed = [*csv.DictReader((DATA / "routing" / "best-known.csv").read_text(encoding="utf-8").splitlines())]
    instances = [
        Instance(DATA / "routing" / row["file"], float(row["best_known"]))
        for family in SECONDS
        for row in listed
        if row["file"].startswith(f"{family}/")
    ]
    with ProcessPoolExecutor(2) as pool:
        results = pool.map(_run, [(instance, method) for instance in instances for method in methods])
        for instance in instances:
            yield instance, list(islice(results, len(methods)))


def _run(job: tuple[Instance, str]) -> TourResult:
    """Ends early on reaching the best known score."""
    from routing.tours.files.read import read_benchmark
    from routing.tours.solve import solve

    instance, method = job
    problem, scores = read_benchmark(instance.path), [0.0]
    assert problem is not None

    def note(moment: Progress) -> None:
        scores.append(moment.best or 0.0)

    return solve(
        problem, method, SECONDS[instance.path.parent.name], 0, note, lambda: scores[-1] >= instance.best_known
    )
