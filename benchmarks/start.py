"""A new user's first minutes, and the annealer's speed, beside the first release on the same machine."""

import io
import json
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import median

from benchmarks.data import problem_path
from benchmarks.installation import serving
from benchmarks.tables import Row
from imports.example.town import example_feed, example_sites
from scheduling.assemble import DEFAULT_BUS

RELEASE = "18918fa"
ROOT = Path(__file__).resolve().parents[1]
MOVE_CASES = [("zilina-ds10", "winter"), ("tampa", "winter"), ("wen-500-11", "spring"), ("vilnius", "winter")]
TURNS = 3


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        old = _exported(RELEASE, folder / "old")
        yield _row("First solve, nothing compiled", _first_solve(old), _first_solve(ROOT, folder / "cache"))
        second = Path(shutil.copytree(ROOT, folder / "second", ignore=shutil.ignore_patterns(".*")))
        yield _row("The same from a second install", "–", _first_solve(second, folder / "cache"))
        yield _row("The example town's three seasons", "–", _example_town(folder / "home"))
        turns = [[_move_rates(old, old / "cache"), _move_rates(ROOT, folder / "cache")] for _ in range(TURNS)]
        for index, (problem, _) in enumerate(MOVE_CASES):
            before, now = (median(turn[side][index] for turn in turns) / 1e6 for side in (0, 1))
            yield _row(f"Million moves a second, {problem}", f"{before:.2f}", f"{now:.2f}")


def _row(what: str, before: str, now: str) -> Row:
    return {"Measure": what, f"Release {RELEASE}": before, "Now": now}


def _exported(commit: str, folder: Path) -> Path:
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return folder


def _python(source: Path, cache: Path, *arguments: str | Path) -> str:
    environment = os.environ | {"PYTHONPATH": str(source), "NUMBA_CACHE_DIR": str(cache)}
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=source, env=environment, capture_output=True, text=True, check=True).stdout


def _first_solve(source: Path, cache: Path | None = None) -> str:
    with tempfile.TemporaryDirectory() as out:
        options = ["--season", "winter", "--time-limit", "5", "--out", out]
        began = time.monotonic()
        _python(source, cache or source / "cache", "-m", "turnus", "solve", problem_path("zilina-ds09"), *options)
        seconds = time.monotonic() - began
        return f"{seconds:.0f} s, {json.loads(Path(out, 'summary.json').read_bytes())['vehicles']} buses"


def _example_town(home: Path) -> str:
    """Times a scenario with the API's defaults on a real server, from saving it until its last run has ended."""
    with serving(home, replace(DEFAULT_BUS, id="spare")) as site:
        feed = site.call("POST", "feeds", files={"file": ("town.zip", example_feed())})
        site.wait_for(f"feeds/{feed['id']}", lambda feed: feed["status"] == "ready")
        site.call("POST", "sites", files={"file": ("sites.csv", example_sites())})
        began = time.monotonic()
        runs = site.call("POST", "scenarios", json={"feed": feed["id"]})["runs"]
        fleets = [site.wait_for(f"runs/{run['id']}", lambda run: not run["is_active"])["vehicles"] for run in runs]
        return f"{time.monotonic() - began:.0f} s, {', '.join(map(str, fleets))} buses"


def _move_rates(source: Path, cache: Path) -> list[float]:
    cases = [str(part) for problem, season in MOVE_CASES for part in (problem_path(problem), season)]
    return json.loads(_python(source, cache, "-P", Path(__file__).with_name("move_rate.py"), *cases))
