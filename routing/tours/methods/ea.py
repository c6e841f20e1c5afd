"""The evolutionary algorithm of Karbowska-Chilińska and Zabielski for tours by electric car."""

from routing.tours.genetic.evolve import evolve
from routing.tours.genetic.generation import COMMON_SIGHT, Breeding
from routing.tours.search.search import Search

BREEDING = Breeding(
    population=300, recombination=COMMON_SIGHT, mutations=10, selective_removal=True, weighs_effort=False, patience=500
)


def run(search: Search) -> None:
    evolve(search, BREEDING)
