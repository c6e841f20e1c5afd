"""The reference data, which lives outside the repository (`TURNUS_DATA`, by default `../shared`)."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

DATA = Path(os.environ.get("TURNUS_DATA") or Path(__file__).resolve().parents[2] / "shared")


def unavailable(reason):
    """Skips the test on a user's machine, and fails it in CI."""
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)


def shared_file(name):
    path = DATA / name
    if not path.exists():
        unavailable(f"needs {name} from the reference data; set TURNUS_DATA")
    return path


def check_schedule(problem_path, blocks_path, season="spring"):
    """Asserts that the independent checker accepts the schedule, and returns its totals."""
    command = [sys.executable, shared_file("tools/check-schedule"), problem_path, blocks_path]
    checked = subprocess.run([*command, "--season", season], capture_output=True, text=True)
    assert checked.returncode == 0, checked.stdout + checked.stderr
    return json.loads(checked.stdout)
