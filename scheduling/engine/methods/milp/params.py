"""The parameters of `milp`, which `reduction` shares."""

from typing import Literal

from pydantic import Field

from scheduling.engine.methods.params import WarmStartParams

SolverName = Literal["cbc", "highs"]
Formulation = Literal["tight", "thesis"]


class MilpParams(WarmStartParams):
    solver: SolverName = Field("cbc", title="Solver", description="The program that solves the model: CBC or HiGHS.")
    formulation: Formulation = Field(
        "tight",
        title="Formulation",
        description="tight carries the energy on the arcs; thesis is the much slower big-M model of the thesis.",
    )
    polish_seconds: float = Field(
        10,
        ge=0,
        title="Time for empty km",
        description="Seconds spent on cutting empty km once the fleet is settled. 0 is off.",
    )
