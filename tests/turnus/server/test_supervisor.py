import sys
from contextlib import suppress

import psutil

from tests.live_server import is_alive, wait_until
from turnus.base.locks import FileLock
from turnus.server.supervisor import Supervised

# Stands for a worker in the middle of a solve: it has a child, and notes both their ids.
WORKER = """
import os, subprocess, sys
from turnus.server.worker import _die_with_server
solver = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(300)"])
with open(sys.argv[1], "a") as ids:
    print(os.getpid(), solver.pid, file=ids)
_die_with_server()
"""


def started(supervised, ids, times):
    """The worker and its solver, once it has been started this often."""

    def lines():
        supervised.keep_alive()
        with suppress(FileNotFoundError):
            return ids.read_text().splitlines()[times - 1 :]

    return [psutil.Process(int(pid)) for pid in wait_until(lines)[0].split()]


def test_a_dead_worker_is_replaced_and_its_solver_ended(tmp_path):
    ids = tmp_path / "ids"
    supervised = Supervised("test", [sys.executable, "-c", WORKER, ids])
    try:
        first, orphan = started(supervised, ids, 1)
        first.kill()
        second = started(supervised, ids, 2)
        wait_until(lambda: not is_alive(orphan))
        assert all(map(is_alive, second))
    finally:
        supervised.stop()
    wait_until(lambda: not any(map(is_alive, second)))


def test_a_worker_that_loses_its_server_takes_its_solver_along(tmp_path):
    ids = tmp_path / "ids"
    supervised = Supervised("test", [sys.executable, "-c", WORKER, ids])
    family = started(supervised, ids, 1)
    assert all(map(is_alive, family))
    supervised._process.communicate()  # closes the pipe, as the server's death does
    wait_until(lambda: not any(map(is_alive, family)))


def test_a_lock_has_one_holder_at_a_time(tmp_path):
    first, second = FileLock(tmp_path / "lock"), FileLock(tmp_path / "lock")
    assert (first.acquire(0), second.acquire(0)) == (True, False)
    first.release()
    assert second.acquire(0)
    second.release()
