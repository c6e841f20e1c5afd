"""Raises a search's lower bound while its method runs."""

import math
import pickle
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from scheduling.engine.bounds.best_case import has_diesel
from scheduling.engine.problem import Problem
from scheduling.engine.solution.search import Search

SMALL_TRIPS = 60  # up to here the LP takes less time than starting a process
GRACE_SECONDS = 1.5  # many searches meet the diesel bound by then, and need no other
POLL_SECONDS = 0.05
HUGE_TRIPS, HUGE_SECONDS = 30_000, 8.0  # only the coarsest networks fit here, and the search needs the core


def watch_bound(
    search: Search, method_ended: threading.Event, problem: Problem | None = None, share: float = 1.0
) -> None:
    """Returns when the bound is as high as it will get, is met, or the search is stopped.

    The bound is for `problem`, where that allows more than the search's own, or has further trips that a schedule may
    run or not. It gets this share of the time.
    """
    problem = problem or search.problem
    if has_diesel(problem) or share == 0:
        return
    method_ended.wait(min(GRACE_SECONDS, search.remaining_seconds / 10))
    if search.at_bound or search.stopped:
        return
    if len(problem.trips) <= SMALL_TRIPS:
        from scheduling.engine.bounds.energy import energy_bound  # SciPy and HiGHS are slow to load

        search.raise_bound(energy_bound(problem, optional=_optional(search, problem)))
    else:
        _follow_worker(search, problem, share * search.remaining_seconds)


def _optional(search: Search, problem: Problem) -> set[str]:
    return set(problem.trips.ids) - set(search.problem.trips.ids)


def _follow_worker(search: Search, problem: Problem, seconds: float) -> None:
    """The LP runs in a process, since nothing else can end its long steps at once."""
    most_seconds = HUGE_SECONDS if len(problem.trips) >= HUGE_TRIPS else math.inf
    seconds, deadline = min(seconds, most_seconds), time.monotonic() + most_seconds
    command = [sys.executable, "-m", f"{__package__}.worker"]
    packages = Path(__file__).resolve().parents[3]
    pipe = subprocess.PIPE
    # In a session of its own, Ctrl-C at the terminal does not reach it.
    worker = subprocess.Popen(command, stdin=pipe, stdout=pipe, cwd=packages, start_new_session=True)
    with suppress(BrokenPipeError), worker, ThreadPoolExecutor(1) as thread:
        reading = thread.submit(_read_bounds, worker, search, problem, seconds)
        while not (reading.done() or search.at_bound or search.stopped or time.monotonic() > deadline):
            time.sleep(POLL_SECONDS)
        if reading.done() and worker.wait() != 0:
            search.notes.append("The energy bound failed, so the lower bound may be weaker than it could be.")
        worker.kill()


def _read_bounds(worker: "subprocess.Popen[bytes]", search: Search, problem: Problem, seconds: float) -> None:
    assert worker.stdin is not None
    assert worker.stdout is not None
    pickle.dump((problem, seconds, search.diesel_vehicles, _optional(search, problem)), worker.stdin)
    worker.stdin.flush()
    for line in worker.stdout:
        search.raise_bound(int(line))
