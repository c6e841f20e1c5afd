"""The list of methods. It loads no solver, so that pages can show it."""

from dataclasses import dataclass

from turnus.base.errors import InputError


@dataclass(frozen=True)
class Method:
    name: str  # also that of its module
    title: str
    summary: str


METHODS = {
    method.name: method
    for method in (
        Method(
            "auto",
            "Automatic",
            "The shortest routes that it finds in the time given. Choose this unless you compare methods.",
        ),
        Method("ga", "Genetic algorithm", "Breeds each generation from the fitter plans of the last."),
        Method("es", "Evolution strategy (μ + λ)", "Mutates plans, and keeps the best of parents and offspring."),
        Method("scatter", "Scatter search", "Walks the paths between a few good and a few different plans."),
        Method("lahc", "Late acceptance hill climbing", "Accepts a change that beats the plan of some steps ago."),
        Method("pmx", "Genetic algorithm with PMX", "Crosses the stop orders of tournament winners, and repairs them."),
    )
}
DEFAULT_METHOD = "auto"


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise InputError(f"there is no method {name!r}; choose from {', '.join(METHODS)}")
    return METHODS[name]
