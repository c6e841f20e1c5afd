"""The variant of `gapr` that crosses tours over, and does not relink them."""

from routing.tours.genetic.evolve import evolve
from routing.tours.genetic.generation import LIKE_TIME, Breeding
from routing.tours.search.search import Search

BREEDING = Breeding(
    population=150, recombination=LIKE_TIME, mutations=15, selective_removal=False, weighs_effort=True, patience=100
)


def run(search: Search) -> None:
    evolve(search, BREEDING)
