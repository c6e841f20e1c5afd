"""Refuses a problem whose model is too large even after merging."""

from scheduling.engine.methods.milp.limits import fits_memory, too_large
from scheduling.engine.methods.reduction.chains import fully_merged
from scheduling.engine.methods.reduction.params import ReductionParams
from scheduling.engine.problem import Problem

MODEL = "even after merging, the MILP model"


def objection(problem: Problem, params: ReductionParams) -> str | None:
    if fits_memory(problem, params.formulation):
        return None
    merged = fully_merged(problem, params)
    return None if fits_memory(merged, params.formulation) else too_large(merged, params, MODEL)
