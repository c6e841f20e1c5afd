"""Refuses a problem whose model is too large even after merging."""

from scheduling.engine.methods.milp.limits import memory_objection
from scheduling.engine.methods.reduction.candidates import candidate_pairs
from scheduling.engine.methods.reduction.chains import Reduction
from scheduling.engine.methods.reduction.params import ReductionParams
from scheduling.engine.problem import Problem

MODEL = "even after merging, the MILP model"


def objection(problem: Problem, params: ReductionParams) -> str | None:
    """Counts on every merge, including the few that a run may skip to keep the diesel fleet."""
    if memory_objection(problem, params, MODEL) is None:
        return None
    problem = problem.with_trips(problem.trips.by_departure())
    reduction = Reduction.of_single_trips(problem).merging(candidate_pairs(problem, params), params.max_chain)
    return memory_objection(reduction.problem, params, MODEL)
