"""The list of methods. A new method is one package and one entry here."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import Any

from pydantic import ValidationError

from scheduling.engine.audit.params import AuditParams
from scheduling.engine.audit.params import objection as audit_objection
from scheduling.engine.methods.auto.params import AutoParams
from scheduling.engine.methods.colgen.limits import objection as colgen_objection
from scheduling.engine.methods.colgen.params import ColgenParams
from scheduling.engine.methods.gga.params import GgaParams
from scheduling.engine.methods.milp.limits import objection as milp_objection
from scheduling.engine.methods.milp.params import MilpParams
from scheduling.engine.methods.params import Params
from scheduling.engine.methods.reduction.limits import objection as reduction_objection
from scheduling.engine.methods.reduction.params import ReductionParams
from scheduling.engine.model.further_rules import further_rules
from scheduling.engine.model.problem_schema import explain
from scheduling.engine.problem import Problem
from scheduling.engine.solution.search import Search
from turnus.base.errors import InputError


@dataclass(frozen=True)
class Method:
    """The package of this name has a module `run`, with `run(search, params)` and `warm_up(search)`."""

    name: str
    title: str
    summary: str
    params: type[Params]
    # Why the method cannot take a problem, or None if it can.
    objection: Callable[[Problem, Any], str | None] | None = None
    knows_further_rules: bool = False
    builds_blocks: bool = True  # the audit does not, and has a job of its own in place of `run`

    def parse_params(self, values: Mapping[str, Any]) -> Params:
        known = self.params.model_fields
        for key in values:
            if key not in known:
                raise InputError(f"{self.name} has no parameter {key!r}; it has {', '.join(known)}")
        try:
            return self.params.model_validate(dict(values))
        except ValidationError as error:
            raise InputError(f"{self.name} parameter {explain(error)}") from None

    def check(self, problem: Problem, params: Params) -> None:
        if not self.knows_further_rules and (rules := further_rules(problem)):
            raise InputError(f"the {self.name} method cannot plan with {', '.join(rules)}; choose auto, which can")
        if self.objection is not None and (reason := self.objection(problem, params)):
            raise InputError(reason)

    def run(self, search: Search, params: Params) -> None:
        self._module().run(search, params)

    def warm_up(self, toy: Search) -> None:
        self._module().warm_up(toy)

    def _module(self) -> ModuleType:
        # Imported late, because pages list the methods and should not load Numba to do so.
        return import_module(f"{__package__}.{self.name}.run" if self.builds_blocks else "scheduling.engine.audit.job")


METHODS = {
    method.name: method
    for method in (
        Method(
            "auto",
            "Automatic",
            "The smallest fleet in the least time, for any size of city. Choose this unless you compare methods.",
            AutoParams,
            knows_further_rules=True,
        ),
        Method(
            "gga",
            "Grouping genetic algorithm",
            "Evolves a population of schedules by exchanging whole blocks between them.",
            GgaParams,
        ),
        Method(
            "milp",
            "Mixed-integer program",
            "Hands an exact model to a solver. For a few routes, where it can prove its fleet the smallest.",
            MilpParams,
            milp_objection,
        ),
        Method(
            "reduction",
            "Trip merging and MILP",
            "Merges trips that turn round far from a charger, and solves the smaller model.",
            ReductionParams,
            reduction_objection,
        ),
        Method(
            "colgen",
            "Column generation",
            "Generates whole blocks as a linear program asks for them, and fixes them one by one.",
            ColgenParams,
            colgen_objection,
        ),
        Method(
            "audit",
            "Audit of today's blocks",
            "Keeps the feed's own blocks, and finds those that can go electric as they are. It gives no fleet size.",
            AuditParams,
            audit_objection,
            knows_further_rules=True,
            builds_blocks=False,
        ),
    )
}
DEFAULT_METHOD, AUDIT_METHOD = "auto", "audit"


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise InputError(f"there is no method {name!r}; choose from {', '.join(METHODS)}")
    return METHODS[name]
