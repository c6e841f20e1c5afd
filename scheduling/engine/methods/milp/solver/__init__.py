"""Builds and solves PuLP models in a child process, which can be ended at any moment."""

from scheduling.engine.methods.milp.solver.messages import Model, Outcome
from scheduling.engine.methods.milp.solver.parent import Solver, SolverError

__all__ = ["Model", "Outcome", "Solver", "SolverError"]
