"""The caller's side: hands a task to the child process, and holds it to its time."""

import os
import pickle
import queue
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any, Self

from scheduling.engine.methods.milp.params import SolverName
from scheduling.engine.methods.milp.solver.messages import INTERRUPT, Answer, Model, Outcome, Report, Task

POLL_SECONDS = 0.05
GRACE_SECONDS = 0.5  # for an interrupted solver to hand over its best solution


class SolverError(RuntimeError):
    """The solver could not be started, crashed or ran out of memory."""


class Solver:
    """A context manager. The child starts with the first task and serves the later ones, unless it is overdue."""

    def __init__(self, name: SolverName, stopped: Callable[[], bool] = lambda: False) -> None:
        self.name, self.stopped = name, stopped
        self.notes: list[str] = []  # for the result
        self._child: _Child | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        if self._child is not None:
            self._child.end()
            self._child = None

    def solve(
        self,
        build: Callable[[], Model[Answer]],
        seconds: float,
        seed: int = 0,
        on_answer: Callable[[Answer], object] = lambda answer: None,
    ) -> Outcome[Answer]:
        """Calls `build` in the child, so it must be picklable. `seconds` covers building and solving.

        `on_answer` gets each solution as soon as the solver gives it, the last one included.
        """
        outcome: Outcome[Answer] = Outcome()
        if seconds <= 0 or self.stopped():
            return outcome
        due, interrupted = time.monotonic() + seconds, False
        child = self._child = self._child or _Child(self.name)
        child.outbox.put(Task(build, seconds, seed))
        while not (interrupted and time.monotonic() >= due):
            if not interrupted and (time.monotonic() >= due or self.stopped()):
                child.outbox.put(INTERRUPT)
                due, interrupted = time.monotonic() + GRACE_SECONDS, True
            try:
                report = child.inbox.get(timeout=POLL_SECONDS)
            except queue.Empty:
                continue
            if report.error is not None:
                self.close()
                raise SolverError(report.error)
            if report.cbc_fault is not None:
                self.name = "highs"
                self.notes.append(f"HiGHS was used, since CBC does not work on this machine: {report.cbc_fault}.")
            if report.outcome.answer is not None:
                on_answer(report.outcome.answer)
            outcome = report.outcome
            if report.final:
                return outcome
        self.close()
        return outcome


class _Child:
    """Threads do the reading and writing, so that a child that hangs cannot block the caller."""

    def __init__(self, name: SolverName) -> None:
        self.folder = tempfile.mkdtemp(prefix="turnus-milp-")
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__package__}.child", name, self.folder],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"},
            start_new_session=True,  # one group with CBC, and out of the reach of Ctrl+C
        )
        self.outbox: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self.inbox: queue.SimpleQueue[Report] = queue.SimpleQueue()
        threading.Thread(target=self._write, args=[self.process.stdin], daemon=True).start()
        threading.Thread(target=self._read, args=[self.process.stdout], daemon=True).start()

    def _write(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            for message in iter(self.outbox.get, None):
                pickle.dump(message, pipe)
                pipe.flush()

    def _read(self, pipe: IO[bytes]) -> None:
        with suppress(EOFError, pickle.UnpicklingError), pipe:
            while True:
                self.inbox.put(pickle.load(pipe))
        self.inbox.put(Report(Outcome(), True, "its process ended unexpectedly, perhaps for lack of memory"))

    def end(self) -> None:
        self.outbox.put(None)  # closing the pipe tells the child to end CBC and leave
        if hasattr(os, "killpg"):
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
        shutil.rmtree(self.folder, ignore_errors=True)
