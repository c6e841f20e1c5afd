"""The genetic algorithm with path relinking of Karbowska-Chilińska and Zabielski."""

from routing.tours.genetic.evolve import evolve
from routing.tours.genetic.generation import RELINKING, Breeding
from routing.tours.search.search import Search

BREEDING = Breeding(
    population=150, recombination=RELINKING, mutations=15, selective_removal=False, weighs_effort=True, patience=100
)


def run(search: Search) -> None:
    evolve(search, BREEDING)
