"""Runs HiGHS, which reports each better solution as it finds it."""

import math
import threading
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import highspy

from scheduling.engine.methods.milp.solver.messages import Answer, Model, Outcome
from turnus.base.arrays import Floats


class Highs:
    def __init__(self, folder: Path, report: Callable[[Outcome[Any]], None]) -> None:
        self.model_file, self.report = str(folder / "m.mps"), report

    def solve(self, model: Model[Answer], due: float, seed: int, interrupted: threading.Event) -> Outcome[Answer]:
        columns = {variable.name: index for index, variable in enumerate(model.program.writeMPS(self.model_file))}
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.readModel(self.model_file)
        highs.setOptionValue("time_limit", max(due - time.monotonic(), 0.0))
        highs.setOptionValue("mip_abs_gap", model.gap)
        highs.setOptionValue("mip_rel_gap", 0.0)
        highs.setOptionValue("random_seed", seed)

        def read(values: Sequence[float] | Floats) -> Answer:
            return model.read([index for index, one in enumerate(model.decisions) if values[columns[one.name]] > 0.5])

        highs.cbMipImprovingSolution.subscribe(lambda event: self.report(Outcome(read(event.data_out.mip_solution))))
        highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(interrupted.is_set()))
        highs.run()
        status, solution = highs.getModelStatus(), highs.getSolution()
        if status == highspy.HighsModelStatus.kInfeasible:
            return Outcome(proven=True, bound=math.inf)
        info = highs.getInfo()
        found = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
        answer = read(solution.col_value) if found else None
        return Outcome(answer, status == highspy.HighsModelStatus.kOptimal, info.mip_dual_bound)

    def abandon(self) -> None:
        """HiGHS runs inside this process, and ends with it."""
