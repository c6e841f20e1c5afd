"""Uses CBC where it works, and HiGHS where it does not, as on an ARM Mac, for which PuLP has no CBC."""

import threading
import time
from collections.abc import Callable

import pulp

from scheduling.engine.methods.milp.solver.cbc import Cbc
from scheduling.engine.methods.milp.solver.highs import Highs
from scheduling.engine.methods.milp.solver.messages import Answer, Model, Outcome

PROBE_SECONDS = 10


class CbcOrHighs:
    """Probes CBC only after it has failed, so a machine on which it works pays nothing."""

    def __init__(self, cbc: Cbc, highs: Highs, on_fallback: Callable[[str], None]) -> None:
        self.cbc, self.highs, self.on_fallback = cbc, highs, on_fallback
        self.cbc_fault: str | None = None  # why HiGHS has taken over

    def solve(self, model: Model[Answer], due: float, seed: int, interrupted: threading.Event) -> Outcome[Answer]:
        if self.cbc_fault is None:
            try:
                return self.cbc.solve(model, due, seed, interrupted)
            except OSError:
                self.cbc_fault = self._probe(interrupted)
                if self.cbc_fault is None:  # so the failure is this model's, and HiGHS may fare no better
                    raise
                self.on_fallback(self.cbc_fault)
        return self.highs.solve(model, due, seed, interrupted)

    def abandon(self) -> None:
        self.cbc.abandon()

    def _probe(self, interrupted: threading.Event) -> str | None:
        """Returns why CBC cannot solve a model of one variable, or None if it can."""
        program = pulp.LpProblem("probe")
        chosen = program.add_variable("chosen", cat=pulp.LpBinary)
        program += chosen
        program += chosen >= 1
        try:
            self.cbc.solve(Model(program, [chosen], list), time.monotonic() + PROBE_SECONDS, 0, interrupted)
        except OSError as error:
            return str(error)
        return None
