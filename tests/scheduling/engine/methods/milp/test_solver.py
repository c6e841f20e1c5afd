import subprocess
import sys
import time
from contextlib import suppress
from functools import partial

import psutil
import pytest

from scheduling.engine.methods.milp.solver import Outcome, Solver, SolverError
from scheduling.engine.solve import solve
from tests.scheduling.engine.methods.milp import hard_model
from tests.scheduling.engine.problems import charger, line_problem, trip


class Family:
    """Remembers the solver's processes below a parent, since orphans could no longer be found from it."""

    def __init__(self, parent=None):
        self.parent, self.seen = psutil.Process(parent), set()
        self.strangers = set() if parent else set(self.parent.children(recursive=True))

    def has_cbc(self, cpu_seconds=0.0):
        self.seen |= set(self.parent.children(recursive=True)) - self.strangers
        for process in self.seen:
            with suppress(psutil.Error):
                if process.name() == "cbc" and process.cpu_times().user >= cpu_seconds:
                    return True
        return False

    def has_ended(self):
        for process in self.seen:
            with suppress(psutil.NoSuchProcess):
                if process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                    return False
        return len(self.seen) >= 2


def eventually(condition):
    due = time.monotonic() + 30
    while not condition() and time.monotonic() < due:
        time.sleep(0.02)
    return condition()


def slow_run(**callbacks):
    trips = [trip(f"t{index}", "A", "A", 5 + index / 5, 5.7 + index / 5, 30) for index in range(40)]
    problem = line_problem(trips, chargers=[charger("A", 2)])
    return solve(problem, "milp", 600, params={"warm_start": False, "formulation": "thesis"}, **callbacks)


def test_no_cbc_outlives_a_cancel():
    family = Family()
    assert slow_run(should_stop=family.has_cbc).schedule.vehicles > 0
    assert eventually(family.has_ended)


def test_no_cbc_outlives_an_exception_in_a_callback():
    family = Family()

    def fail(progress):
        if family.has_cbc():
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        slow_run(on_progress=fail)
    assert eventually(family.has_ended)


def test_neither_cbc_nor_its_files_outlive_a_killed_parent(tmp_path, monkeypatch, pytestconfig):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    script = f"from {hard_model.__name__} import solve_for_an_hour; solve_for_an_hour()"
    with subprocess.Popen([sys.executable, "-c", script], cwd=pytestconfig.rootpath) as parent:
        family = Family(parent.pid)
        started = eventually(family.has_cbc)
        parent.kill()
    assert started
    assert eventually(family.has_ended)
    assert list(tmp_path.iterdir()) == []


def test_a_cbc_that_ignores_its_limit_and_the_interrupt_is_ended(tmp_path, monkeypatch):
    (tmp_path / "cbc").write_text("#!/bin/sh\ntrap '' INT\nsleep 600\n")
    (tmp_path / "cbc").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=":")
    family = Family()
    with Solver("cbc", family.has_cbc) as solver:
        assert solver.solve(hard_model.market_split, 600) == Outcome()
        assert eventually(family.has_ended)


def test_an_overdue_build_is_given_up():
    with Solver("cbc") as solver:
        assert solver.solve(partial(time.sleep, 3600), 0.1) == Outcome()


def test_an_interrupted_cbc_hands_over_its_best_solution(monkeypatch):
    monkeypatch.setattr("scheduling.engine.methods.milp.solver.parent.GRACE_SECONDS", 30)
    with Solver("cbc", partial(Family().has_cbc, 0.5)) as solver:
        outcome = solver.solve(hard_model.market_split, 600)
    assert outcome.answer
    assert not outcome.proven


def test_highs_hands_over_solutions_as_it_finds_them():
    answers = []
    with Solver("highs", lambda: any(answers)) as solver:
        outcome = solver.solve(hard_model.market_split, 600, on_answer=answers.append)
    assert (outcome.answer, outcome.proven) == (answers[-1], False)


def test_a_failure_in_the_child_reaches_the_caller():
    with Solver("cbc") as solver, pytest.raises(SolverError, match="ValueError"):
        solver.solve(partial(int, "no number"), 600)
