"""The (mu + lambda) evolution strategy: parents drawn blindly, and survivors chosen by rank."""

from routing.vrp.methods.operators import crossover, mutated
from routing.vrp.plan import Plan, best_distinct
from routing.vrp.search import Search

MU = 20
LAMBDA = 100
CROSSOVER_CHANCE = 0.5
STEPS = 200  # of ruin and recreate for each child
TEMPERATURE = 0.1  # how far those steps may stray; each plan inherits and varies its own
COLDEST, HOTTEST = 0.03, 1.0


def run(search: Search) -> None:
    parents, generation = dict.fromkeys(search.population(MU, STEPS, TEMPERATURE), TEMPERATURE), 0
    while search.goes_on():
        generation += 1
        search.control.stage = f"Generation {generation}"
        everyone = parents | dict(_child(search, parents) for _ in range(LAMBDA) if search.goes_on())
        parents = {plan: everyone[plan] for plan in best_distinct(everyone, MU)}


def _child(search: Search, parents: dict[Plan, float]) -> tuple[Plan, float]:
    random = search.random
    mother, father = random.choices(list(parents), k=2)
    routes = crossover(mother, father, random) if random.random() < CROSSOVER_CHANCE else mutated(father.routes, random)
    temperature = min(max(parents[father] * random.lognormvariate(0, 0.3), COLDEST), HOTTEST)
    return search.improved(routes, STEPS, temperature), temperature
