"""Scatter search: a small reference set of good and of different plans, combined by path relinking."""

from itertools import combinations

from routing.vrp.plan import Plan, best_distinct, cost_of
from routing.vrp.search import Search

POPULATION = 20
ELITE = DIVERSE = 5
PATH_POINTS = 8
STEPS = 1600  # of ruin and recreate, the local optimiser
TEMPERATURE = 0.3


def run(search: Search) -> None:
    reference: list[Plan] = []
    while search.goes_on():
        search.control.stage = "Building a population"
        reference = reference_set([*reference[:1], *search.population(POPULATION, STEPS, TEMPERATURE)])
        search.control.stage = "Relinking paths"
        reference = _relink_until_stable(search, reference)


def reference_set(plans: list[Plan]) -> list[Plan]:
    """The best plans, and then one by one those that differ most from all that are chosen."""
    ranked = best_distinct(plans, len(plans))
    chosen, others = ranked[:ELITE], ranked[ELITE:]
    while others and len(chosen) < ELITE + DIVERSE:
        chosen.append(max(others, key=lambda plan: min(map(plan.difference, chosen))))
        others.remove(chosen[-1])
    return chosen


def _relink_until_stable(search: Search, reference: list[Plan]) -> list[Plan]:
    while True:
        children = [
            search.improved(_best_between(search, start, guide).routes, STEPS, TEMPERATURE)
            for start, guide in combinations(reference, 2)
            if search.goes_on()
        ]
        reference = reference_set([*reference, *children])
        if not set(reference[:ELITE]).intersection(children):
            return reference


def _best_between(search: Search, start: Plan, guide: Plan) -> Plan:
    """The path takes over the guide's routes one after another. Each displaces the route most like it."""
    known = set(start.routes)
    new = [route for route in guide.routes if route not in known]
    search.random.shuffle(new)
    taken, left, path = [], list(start.routes), []
    for number, route in enumerate(new[:-1]):
        taken.append(route)
        if left:
            stops = set(route.stops)
            left.remove(max(left, key=lambda other: len(stops.intersection(other.stops))))
        if number % (len(new) // PATH_POINTS + 1) == 0:
            path.append(search.repaired([*taken, *left]))
    between = [plan for plan in path if plan.difference(start) and plan.difference(guide)]
    return min(between, key=cost_of, default=start)
