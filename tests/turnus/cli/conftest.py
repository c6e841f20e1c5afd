from typing import NamedTuple

import pytest

from imports.example.town import example_feed, example_sites
from scheduling.exports.folder import write_result
from tests.clocks import AMPLE_SECONDS
from tests.scheduling.night_line import night_line
from turnus.cli import main

# Options with which `auto` ends soon, and by its own rule.
IMPATIENT = f"--time-limit {AMPLE_SECONDS} --param patience=0.01"


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def turnus(tmp_path, monkeypatch, capsys):
    """Runs a command line in a folder with town.zip, sites.csv, and the night line's result."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "town.zip").write_bytes(example_feed())
    (tmp_path / "sites.csv").write_bytes(example_sites())
    result = night_line()
    write_result(result, result.problem, tmp_path)

    def run(line):
        with pytest.raises(SystemExit) as ending:
            main(line.split())
        return Outcome(ending.value.code, *capsys.readouterr())

    return run
