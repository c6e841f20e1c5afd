"""Labelling takes a problem of any size. The thesis's pricers list every arc, and do not."""

from scheduling.engine.methods.colgen.params import ColgenParams
from scheduling.engine.methods.colgen.thesis_pricing.limits import size_objection
from scheduling.engine.problem import Problem


def objection(problem: Problem, params: ColgenParams) -> str | None:
    return None if params.pricing == "labelling" else size_objection(problem, params.pricing)
