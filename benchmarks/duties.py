"""Drivers' duties on the published instances with Austrian rules."""

import csv
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.data import DATA
from benchmarks.tables import Row, duration
from duties.engine.instance import read_instance, write_duties
from duties.engine.result import DutyResult
from turnus.base.control import Progress

SEEDS = range(5)
TARGETS = {10: (0.0, 10), 60: (0.01, 60), 100: (0.015, 120), 250: (0.025, 300)}  # gap and seconds, up to each size
RECORDS = Path(__file__).with_name("duty_records")  # plans that cost less than the best published


class Instance(NamedTuple):
    name: str
    best_known: int
    published_bound: float | None
    gap: float
    seconds: int

    @property
    def path(self) -> Path:
        return DATA / "duties" / f"{self.name}.json.gz"

    def cells(self) -> Row:
        return {"Instance": self.name.removeprefix("realistic_"), "Limit": f"{self.seconds} s"}


def instances() -> Iterator[Instance]:
    for row in csv.DictReader((DATA / "duties" / "best-known.csv").read_text(encoding="utf-8").splitlines()):
        size, bound = int(row["instance"].split("_")[1]), float(row["lower_bound"]) if row["lower_bound"] else None
        target = next(target for largest, target in TARGETS.items() if size <= largest)
        yield Instance(row["instance"], int(row["best_known"]), bound, *target)


def checked_cost(instance: Instance, plan: Path) -> int:
    """Returns the cost that the independent checker gives a plan, and raises if it rejects it."""
    command = [sys.executable, str(DATA / "tools" / "check-duties"), str(instance.path), str(plan)]
    return int(subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()[0])


def target_rows() -> Iterator[Row]:
    for instance in instances():
        target = instance.best_known * (1 + instance.gap)
        results = [_run(instance, seed, enough=target) for seed in SEEDS]
        seconds = [result.seconds for result in results]
        yield instance.cells() | {
            "Target": f"+{instance.gap:.1%}" if instance.gap else "optimal",
            "Seeds that met it": f"{sum(result.cost <= target for result in results)} of {len(SEEDS)}",
            "Median time": duration(statistics.median(seconds)),
            "Slowest": duration(max(seconds)),
        }


def full_rows() -> Iterator[Row]:
    for instance in instances():
        result = _run(instance, 0)
        yield instance.cells() | {
            "Published": f"{instance.best_known:,}",
            "Turnus": f"{result.cost:,.0f}" + (", proven" if result.is_optimal else ""),
            "Difference": f"{result.cost / instance.best_known - 1:+z.2%}",
            "Published bound": bound_cell(instance.published_bound),
            "Our bound": bound_cell(result.lower_bound),
            "Ended after": duration(result.seconds),
        }


def bound_cell(bound: float | None) -> str:
    return "–" if bound is None else f"{bound:,.0f}"


def _run(instance: Instance, seed: int, enough: float = 0.0) -> DutyResult:
    """Ends early once the cost is down to `enough`, and keeps a plan that beats the published one and our record."""
    from duties.engine.solve import solve

    costs: list[float] = []

    def note(moment: Progress) -> None:
        if moment.best is not None:
            costs.append(moment.best)

    problem, record = read_instance(instance.path), RECORDS / f"{instance.name}.json"
    result = solve(problem, instance.seconds, seed, note, should_stop=lambda: bool(costs) and costs[-1] <= enough)
    with tempfile.TemporaryDirectory() as folder:
        write_duties(result, plan := Path(folder, "duties.json"))
        if (cost := checked_cost(instance, plan)) != result.cost:
            raise AssertionError(f"{instance.name} costs {cost}, not {result.cost}")
    if cost < (checked_cost(instance, record) if record.exists() else instance.best_known):
        RECORDS.mkdir(exist_ok=True)
        write_duties(result, record)
    return result
