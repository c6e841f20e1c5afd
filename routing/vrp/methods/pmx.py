"""The genetic algorithm with tournaments, partially mapped crossover, swaps, repair and a set of the best plans."""

from collections.abc import Sequence

from routing.vrp.plan import Plan, best_distinct, cost_of
from routing.vrp.search import Search

POPULATION = 40
ARCHIVE = 4
TOURNAMENT = 3
MUTATION_CHANCE = 0.2
STEPS = 400  # of ruin and recreate, which end the repair
TEMPERATURE = 0.2


def run(search: Search) -> None:
    plans, generation = search.population(POPULATION, STEPS, TEMPERATURE), 0
    while search.goes_on():
        generation += 1
        search.control.stage = f"Generation {generation}"
        children = [_child(search, plans) for _ in range(POPULATION - ARCHIVE) if search.goes_on()]
        plans = best_distinct(plans, ARCHIVE) + children


def partially_mapped(mother: Sequence[int], father: Sequence[int], start: int, end: int) -> list[int]:
    """The mother's genes from `start` to `end`, and elsewhere the father's, mapped to those that she displaced."""
    displaced = dict(zip(mother[start:end], father[start:end], strict=True))

    def mapped(gene: int) -> int:
        while gene in displaced:
            gene = displaced[gene]
        return gene

    return [*map(mapped, father[:start]), *mother[start:end], *map(mapped, father[end:])]


def _child(search: Search, plans: list[Plan]) -> Plan:
    random, places = search.random, range(len(search.stops))
    mother, father = (_order(search, min(random.choices(plans, k=TOURNAMENT), key=cost_of)) for _ in range(2))
    order = partially_mapped(mother, father, *sorted(random.sample(places, 2)))
    if random.random() < MUTATION_CHANCE:
        one, two = random.sample(places, 2)
        order[one], order[two] = order[two], order[one]
    return search.improved(search.split(order), STEPS, TEMPERATURE)


def _order(search: Search, plan: Plan) -> list[int]:
    """Routes follow their lowest stops, so that like plans have like genes in like positions."""
    served = [stop for route in sorted(plan.routes, key=lambda route: min(route.stops)) for stop in route.stops]
    return served + sorted(set(search.stops).difference(served))
