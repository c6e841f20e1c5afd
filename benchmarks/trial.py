"""One timed solve, with its schedule put before the independent checker."""

import math
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmarks.data import DATA, problem_path
from benchmarks.tables import duration
from scheduling.engine.model.problem_file import read_problem
from scheduling.engine.result import Progress, Result
from scheduling.engine.solve import solve
from scheduling.exports.blocks import blocks_csv
from turnus.base.seasons import SEASONS


@dataclass(frozen=True)
class Trial:
    result: Result
    history: list[tuple[float, int, float]]  # seconds, and the best fleet and empty km by then

    @property
    def vehicles(self) -> int:
        return self.result.schedule.vehicles

    def seconds_to(self, vehicles: int, km: float = math.inf) -> float | None:
        return next((point[0] for point in self.history if point[1:] <= (vehicles, km)), None)

    def fleet_and_time(self) -> str:
        return f"{self.vehicles} in {duration(self.seconds_to(self.vehicles) or 0)}"


def run_trial(
    problem: str | Path,
    season: str,
    method: str,
    limit: float,
    *,
    seed: int = 0,
    params: Mapping[str, Any] | None = None,
    enough: int = 0,
    enough_km: float = math.inf,
) -> Trial:
    """Ends early once the fleet is down to `enough`, with at most `enough_km` of empty running."""
    path = problem if isinstance(problem, Path) else problem_path(problem)
    history: list[tuple[float, int, float]] = []

    def record(progress: Progress) -> None:
        if progress.vehicles is not None:
            history.append((progress.seconds, progress.vehicles, progress.deadhead_km or 0.0))

    def is_enough() -> bool:
        return bool(history) and history[-1][1:] <= (enough, enough_km)

    seasoned = read_problem(path).in_season(SEASONS[season])
    result = solve(seasoned, method, limit, seed, params, record, should_stop=is_enough)
    check(path, season, blocks_csv(seasoned, result.schedule))
    return Trial(result, history)


def check(problem: Path, season: str, blocks: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "blocks.csv"
        path.write_text(blocks, encoding="utf-8")
        command: list[str | Path] = [sys.executable, DATA / "tools" / "check-schedule", problem, path]
        subprocess.run([*command, "--season", season], check=True, stdout=subprocess.DEVNULL)
