"""The reference data, which lives outside the repository."""

import csv
import os
from functools import cache
from pathlib import Path

DATA = Path(os.environ.get("TURNUS_DATA") or Path(__file__).resolve().parents[2] / "shared")
SEASON_NAMES = ("spring", "summer", "winter")


def problem_path(name: str) -> Path:
    return DATA / "problems" / f"{name}.json.gz"


def zilina(first: int, last: int) -> list[str]:
    return [f"zilina-ds{number:02d}" for number in range(first, last + 1)]


@cache
def best_known() -> dict[tuple[str, str], dict[str, str]]:
    """Returns the reference figures by problem and season. No method reads them.

    Only those of `wen-*` are published. The others are this project's own, and a run may beat them.
    """
    rows = csv.DictReader((DATA / "problems" / "best-known.csv").read_text(encoding="utf-8").splitlines())
    return {(row["problem"], row["season"]): row for row in rows}


def diesel_bound(problem: str, season: str) -> int:
    return int(best_known()[problem, season]["diesel_vehicles"])
