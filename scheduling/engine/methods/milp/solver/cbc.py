"""Runs the CBC program. PuLP's own call gives no hold on the process, so it could not be interrupted."""

import math
import os
import re
import shutil
import signal
import subprocess
import threading
import time
from contextlib import suppress
from pathlib import Path

from pulp.apis.coin_api import COIN_CMD, pulp_cbc_path

from scheduling.engine.methods.milp.solver.messages import Answer, Model, Outcome

POLL_SECONDS = 0.05
TIME_SHARE = 0.95  # CBC needs the rest to wind up and write its solution
TRUSTED_SHARE = 0.8  # of its time, after which it may already have begun to wind up


def cbc_program() -> str:
    program = shutil.which("cbc") or shutil.which(COIN_CMD.executableExtension(pulp_cbc_path))
    if program is None:
        raise FileNotFoundError("there is no cbc on the PATH, and PuLP has none for this machine")
    return program


class Cbc:
    def __init__(self, folder: Path) -> None:
        self.model_file, self.solution_file, self.log_file = (folder / name for name in ("m.mps", "solution", "log"))
        self.process: subprocess.Popen[bytes] | None = None
        self.starting = threading.Lock()

    def solve(self, model: Model[Answer], due: float, seed: int, interrupted: threading.Event) -> Outcome[Answer]:
        _, names, *_ = model.program.writeMPS(str(self.model_file), rename=True)
        self.solution_file.unlink(missing_ok=True)
        seconds = min((due - time.monotonic()) * TIME_SHARE, 1e8)
        if seconds <= 0 or interrupted.is_set():
            return Outcome()
        options = f"-timeMode elapsed -sec {seconds} -allow {model.gap} -ratio 0 -randomCbcSeed {seed + 1}"
        exit_code = self._run([*options.split(), "-solve", "-solution", str(self.solution_file)], interrupted)
        if exit_code != 0 or not self.solution_file.exists():
            if interrupted.is_set():
                return Outcome()
            raise ChildProcessError(f"CBC gave no result and ended with code {exit_code}")
        # When it is stopped in the middle of an LP, CBC may take that LP for infeasible and claim a proof.
        cut_short = interrupted.is_set() or due - time.monotonic() < seconds * (1 - TRUSTED_SHARE)
        return self._outcome(model, names, cut_short)

    def abandon(self) -> None:
        self.starting.acquire()  # for good, so that no CBC starts after this
        if self.process is not None:
            self.process.kill()
            self.process.wait()

    def _run(self, arguments: list[str], interrupted: threading.Event) -> int:
        with self.starting, self.log_file.open("wb") as log:
            command = [cbc_program(), str(self.model_file), *arguments]
            process = self.process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        while not interrupted.is_set():
            with suppress(subprocess.TimeoutExpired):
                return process.wait(POLL_SECONDS)
        # On SIGINT, CBC stops at the next node and writes its best solution. Windows has no such signal.
        process.send_signal(signal.SIGINT if os.name == "posix" else signal.SIGTERM)
        return process.wait()

    def _outcome(self, model: Model[Answer], names: dict[str, str], cut_short: bool) -> Outcome[Answer]:
        status, *rows = self.solution_file.read_text().splitlines()
        if "infeasible" in status.lower():
            return Outcome(proven=not cut_short, bound=-math.inf if cut_short else math.inf)
        stated = re.search(r"^Lower bound:\s+(\S+)", self.log_file.read_text(errors="replace"), re.MULTILINE)
        bound = float(stated[1]) if stated else -math.inf
        if "no integer solution" in status:
            return Outcome(bound=bound)
        values = {name: float(value) for *_, name, value, _ in map(str.split, rows)}
        for variable in model.program.variables():
            variable.varValue = values.get(names[variable.name], 0.0)
        if not model.program.valid(1e-3):  # an untimely stop can leave the values of a relaxation
            return Outcome()
        answer = model.read([index for index, decision in enumerate(model.decisions) if decision.varValue > 0.5])
        if status.startswith("Optimal") and not cut_short:
            return Outcome(answer, True, model.program.objective.value() - model.gap)
        return Outcome(answer, False, bound)
