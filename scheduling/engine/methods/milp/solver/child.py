"""The solver's process. It lives only as long as its input is open, so it ends even if the parent is killed."""

import os
import pickle
import queue
import shutil
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from scheduling.engine.methods.milp.solver.cbc import Cbc
from scheduling.engine.methods.milp.solver.fallback import CbcOrHighs
from scheduling.engine.methods.milp.solver.highs import Highs
from scheduling.engine.methods.milp.solver.messages import INTERRUPT, Outcome, Report, Task
from turnus.base.parent_pipe import open_parent_pipe


class _Server:
    def __init__(self, name: str, folder: Path) -> None:
        self.folder = folder
        highs = Highs(folder, self._report_progress)
        self.backend = CbcOrHighs(Cbc(folder), highs, self._report_fallback) if name == "cbc" else highs
        self.tasks: queue.SimpleQueue[tuple[Task, float, threading.Event]] = queue.SimpleQueue()
        self.pipe = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # so that nothing a library prints gets into the pipe

    def listen(self) -> None:
        interrupted = threading.Event()
        try:
            with suppress(EOFError), open_parent_pipe() as messages:
                while True:
                    message = pickle.load(messages)
                    if message == INTERRUPT:
                        interrupted.set()
                    else:
                        interrupted = threading.Event()
                        self.tasks.put((message, time.monotonic() + message.seconds, interrupted))
        finally:
            self.backend.abandon()
            shutil.rmtree(self.folder, ignore_errors=True)
            os._exit(0)

    def work(self) -> None:
        while True:
            task, due, interrupted = self.tasks.get()
            try:
                report = Report(self.backend.solve(task.build(), due, task.seed % 2**30, interrupted), final=True)
            except Exception as error:
                report = Report(Outcome(), True, f"{type(error).__name__}: {error}")
            self._send(report)

    def _report_progress(self, outcome: Outcome[Any]) -> None:
        self._send(Report(outcome, final=False))

    def _report_fallback(self, cbc_fault: str) -> None:
        self._send(Report(Outcome(), final=False, cbc_fault=cbc_fault))

    def _send(self, report: Report) -> None:
        with suppress(BrokenPipeError):  # the parent is gone, and `listen` is about to find out
            pickle.dump(report, self.pipe)
            self.pipe.flush()


if __name__ == "__main__":
    server = _Server(sys.argv[1], Path(sys.argv[2]))
    threading.Thread(target=server.work, daemon=True).start()
    server.listen()
