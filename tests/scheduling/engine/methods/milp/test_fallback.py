"""Machines on which CBC does not work."""

import threading
import time

import pytest

from scheduling.engine.methods.milp.solver import cbc
from scheduling.engine.methods.milp.solver.fallback import CbcOrHighs
from scheduling.engine.methods.milp.solver.highs import Highs
from scheduling.engine.solve import solve
from tests.clocks import AMPLE_SECONDS
from tests.scheduling.engine.methods.milp.hard_model import market_split
from tests.scheduling.engine.problems import two_shuttles


def put_on_path(folder, monkeypatch, program):
    (folder / "cbc").write_bytes(program)
    (folder / "cbc").chmod(0o755)
    monkeypatch.setenv("PATH", str(folder), prepend=":")


@pytest.mark.slow
@pytest.mark.parametrize(("method", "params"), [("milp", {"polish_seconds": 0}), ("colgen", {"pricing": "sp-mod"})])
def test_highs_takes_over_from_a_cbc_for_another_cpu(tmp_path, monkeypatch, method, params):
    put_on_path(tmp_path, monkeypatch, b"\xcf\xfa\xed\xfe")
    result = solve(two_shuttles(1), method, AMPLE_SECONDS, params=params | {"warm_start": False})
    assert (result.schedule.vehicles, result.model_bound) == (3, 3)
    (note,) = result.notes
    assert note.startswith("HiGHS was used, since CBC does not work on this machine")
    assert result.details.get("solver") == {"milp": "highs", "colgen": None}[method]


def test_a_cbc_that_passes_the_probe_is_kept_though_it_fails_on_a_model(tmp_path, monkeypatch):
    script = f'#!/bin/sh\n[ "$(wc -l < "$1")" -gt 100 ] && exit 9\nexec "{cbc.cbc_program()}" "$@"\n'
    put_on_path(tmp_path, monkeypatch, script.encode())
    faults = []
    solver = CbcOrHighs(cbc.Cbc(tmp_path), Highs(tmp_path, print), faults.append)
    with pytest.raises(ChildProcessError, match="code 9"):
        solver.solve(market_split(), time.monotonic() + 10, 0, threading.Event())
    assert faults == []
