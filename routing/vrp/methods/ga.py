"""The classic genetic algorithm: selection in proportion to fitness, whole generations and one elite."""

from routing.vrp.methods.operators import crossover, mutated
from routing.vrp.plan import Plan, cost_of
from routing.vrp.search import Search

POPULATION = 100
MUTATION_CHANCE = 0.02
STEPS = 200  # of ruin and recreate for each child
TEMPERATURE = 0.1


def run(search: Search) -> None:
    plans, generation = search.population(POPULATION, STEPS, TEMPERATURE), 0
    while search.goes_on():
        generation += 1
        search.control.stage = f"Generation {generation}"
        plans = _next_generation(search, plans)


def _next_generation(search: Search, plans: list[Plan]) -> list[Plan]:
    # Fitness is measured from the worst plan: distances that differ by a few percent would all be picked alike.
    worst = max(map(cost_of, plans))
    fitness = [worst - plan.cost + 1e-9 for plan in plans]
    children = [min(plans, key=cost_of)]
    while len(children) < POPULATION and search.goes_on():
        mother, father = search.random.choices(plans, fitness, k=2)
        routes = crossover(mother, father, search.random)
        if search.random.random() < MUTATION_CHANCE:
            routes = mutated(routes, search.random)
        children.append(search.improved(routes, STEPS, TEMPERATURE))
    return children
