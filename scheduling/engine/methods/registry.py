"""The list of methods. A new method is one package and one entry here."""

from scheduling.engine.audit.entry import AUDIT
from scheduling.engine.execution.kernel_groups import ANNEALING, BREEDING, COLUMNS
from scheduling.engine.methods.auto.params import AutoParams
from scheduling.engine.methods.colgen.limits import objection as colgen_objection
from scheduling.engine.methods.colgen.params import ColgenParams
from scheduling.engine.methods.gga.params import GgaParams
from scheduling.engine.methods.method import Method as Method
from scheduling.engine.methods.milp.limits import objection as milp_objection
from scheduling.engine.methods.milp.params import MilpParams
from scheduling.engine.methods.reduction.limits import objection as reduction_objection
from scheduling.engine.methods.reduction.params import ReductionParams
from turnus.base.errors import InputError

METHODS = {
    method.name: method
    for method in (
        Method(
            "auto",
            "Automatic",
            "The least cost or the smallest fleet, fast, for any size of city. Choose this unless you compare methods.",
            AutoParams,
            knows_further_rules=True,
            kernels=(ANNEALING, COLUMNS),
            searches_for_cost=True,
        ),
        Method(
            "gga",
            "Grouping genetic algorithm",
            "Evolves a population of schedules by exchanging whole blocks between them.",
            GgaParams,
            kernels=(ANNEALING, BREEDING),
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
            kernels=(ANNEALING, COLUMNS),
        ),
        AUDIT,
    )
}
DEFAULT_METHOD, AUDIT_METHOD = "auto", AUDIT.name


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise InputError(f"there is no method {name!r}; choose from {', '.join(METHODS)}")
    return METHODS[name]
