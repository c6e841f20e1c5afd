"""The search for cost against its targets and against today's blocks, judged by the reference data's own tools."""

import csv
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks.data import DATA, problem_path
from benchmarks.memory import in_own_process
from benchmarks.tables import Row, duration
from benchmarks.trial import check
from scheduling.engine.model.problem_file import read_problem, write_problem
from scheduling.engine.result import Progress
from scheduling.engine.solve import solve
from scheduling.exports.blocks import blocks_csv
from turnus.base.seasons import SEASONS

SEEDS = range(5)
CLOSE = 0.01  # of the bound
OBSERVED = DATA / "observed"
# The price of a late minute, the cap on buses, and the most late departures in percent and paid hours.
PUNCTUALITY_TARGETS = [(10, 37, 12, 490), (30, 40, 6, 550)]


def _cases() -> list[dict[str, str]]:
    return list(csv.DictReader((DATA / "problems" / "costs.csv").read_text(encoding="utf-8").splitlines()))


def target_rows() -> Iterator[Row]:
    for case in _cases():
        runs = [_seconds_to_target(case, seed) for seed in SEEDS]
        met, close = ([seconds for seconds in column if seconds is not None] for column in zip(*runs, strict=True))
        yield {
            "Problem": f"{case['problem']}, {case['season']}",
            "Target": f"{int(case['target']):,}",
            "Limit": f"{case['limit_seconds']} s",
            "Seeds that met it": f"{len(met)} of {len(SEEDS)}",
            "Median time": duration(median(met)) if met else "–",
            "Slowest": duration(max(met)) if met else "–",
            "Slowest to 1% of the bound": duration(max(close)) if len(close) == len(SEEDS) else "–",
        }


def _seconds_to_target(case: dict[str, str], seed: int) -> tuple[float | None, float | None]:
    """Returns when the run met its target, at which it ends, and when it came close to its own bound."""
    path, target, moments = problem_path(case["problem"]), int(case["target"]), list[Progress]()
    problem = read_problem(path).in_season(SEASONS[case["season"]])

    def first_below(cost_of: Any) -> float | None:
        return next((each.seconds for each in moments if each.cost and each.cost <= cost_of(each)), None)

    def is_met() -> bool:
        return first_below(lambda _: target) is not None

    result = solve(problem, "auto", int(case["limit_seconds"]), seed, None, moments.append, should_stop=is_met)
    scored = _judged(path, case["season"], blocks_csv(problem, result.schedule), result.summary())
    met = first_below(lambda _: target) if scored["cost"] <= target else None
    return met, first_below(lambda moment: (1 + CLOSE) * (moment.cost_bound or 0))


def full_rows() -> Iterator[Row]:
    for case in (case for case in _cases() if case["season"] == "winter"):
        path, options = problem_path(case["problem"]), ("--time-limit", case["limit_seconds"])
        (summary, blocks), megabytes = in_own_process(_solved, path, "--season", case["season"], *options)
        scored, today = _judged(path, case["season"], blocks, summary), _scored(path)
        yield {
            "Problem": f"{case['problem']}, {case['season']}",
            "Today": f"{today['cost']:,.0f}, {today['vehicles']} buses",
            "Cost": f"{scored['cost']:,.0f}, {scored['vehicles']} buses",
            "Bound": f"{summary['cost_bound']:,.0f}",
            "Gap": f"{scored['cost'] / summary['cost_bound'] - 1:.2%}",
            "Route changes": f"{scored['route_changes']:,}",
            "Longest stand": f"{scored['longest_wait_minutes']:.0f} min",
            "Ended after": f"{summary['seconds']:.0f} s",
            "Memory": f"{megabytes:,.0f} MB",
        }


def punctuality_rows() -> Iterator[Row]:
    """Plans on Chattanooga's first 15 measured days, and replays the last 15."""
    source, replay = problem_path("chattanooga-costed"), ("--observed", OBSERVED / "running-times.last-15-days.csv.gz")
    yield _punctuality_row("Today's blocks", "–", "–", [_scored(source, *replay)])
    problem = read_problem(source)
    assert problem.settings.costs is not None
    for price, cap, most_late, most_hours in PUNCTUALITY_TARGETS:
        costs = problem.settings.costs.model_copy(update={"late_minute": price})
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "problem.json")
            write_problem(problem.with_settings(problem.settings.model_copy(update={"costs": costs})), path)
            options = ["--max-vehicles", cap, "--running-times", OBSERVED / "running-times.first-15-days.csv.gz"]
            plans = [_solved(path, *options, "--time-limit", 30, "--seed", seed)[1] for seed in SEEDS]
            runs = [_judged(path, "spring", blocks, None, *replay) for blocks in plans]
        met = sum(run["late_percent"] <= most_late and run["paid_hours"] <= most_hours for run in runs)
        title, target = f"{price} a late minute, at most {cap} buses", f"{most_late}%, {most_hours} h"
        yield _punctuality_row(title, target, f"{met} of {len(SEEDS)}", runs)


def _punctuality_row(title: str, target: str, met: str, runs: list[dict[str, Any]]) -> Row:
    buses, hours, late = (max(run[key] for run in runs) for key in ("vehicles", "paid_hours", "late_percent"))
    figures = {"Buses": str(buses), "Paid hours": f"{hours:.0f}", "Late departures": f"{late:.1f}%"}
    return {"Blocks": title, **figures, "Target": target, "Seeds that met it": met}


def _solved(problem: Path, *options: Any) -> tuple[dict[str, Any], str]:
    """Returns the summary and the blocks that the command writes."""
    with tempfile.TemporaryDirectory() as out:
        command = [sys.executable, "-m", "turnus", "solve", problem, "--out", out, *options]
        subprocess.run(list(map(str, command)), check=True, capture_output=True)
        return json.loads(Path(out, "summary.json").read_bytes()), Path(out, "blocks.csv").read_text(encoding="utf-8")


def _judged(problem: Path, season: str, blocks: str, summary: dict[str, Any] | None, *options: Any) -> dict[str, Any]:
    """Returns the independent figures of a schedule. It must be valid, and cost what its summary says."""
    check(problem, season, blocks)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "blocks.csv")
        path.write_text(blocks, encoding="utf-8")
        scored = _scored(problem, path, *options)
    if summary is not None and abs(summary["cost"] / scored["cost"] - 1) > 1e-4:
        raise RuntimeError(f"Turnus states a cost of {summary['cost']}, and score-schedule {scored['cost']}")
    return scored


def _scored(problem: Path, *arguments: Any) -> dict[str, Any]:
    command = [sys.executable, DATA / "tools" / "score-schedule", problem, *arguments]
    return json.loads(subprocess.run(list(map(str, command)), check=True, capture_output=True).stdout)
