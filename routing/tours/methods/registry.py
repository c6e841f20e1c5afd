"""The list of methods. Pages import it, so it loads no Numba."""

from dataclasses import dataclass

from turnus.base.errors import InputError


@dataclass(frozen=True)
class Method:
    """The module of this name has `run(search)`."""

    name: str
    title: str
    summary: str


METHODS = {
    method.name: method
    for method in (
        Method("auto", "Automatic", "The highest score in the least time. Choose this unless you compare methods."),
        Method("ea", "Evolutionary algorithm", "Grouped tournaments, then repeated insert and remove mutations."),
        Method("gapr", "Genetic algorithm with path relinking", "Tours take over each other's sights, one by one."),
        Method("ga", "Genetic algorithm with crossover", "Tours exchange their ends where their timings agree."),
    )
}
DEFAULT_METHOD = "auto"


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise InputError(f"there is no method {name!r}; choose from {', '.join(METHODS)}")
    return METHODS[name]
