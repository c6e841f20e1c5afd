"""Potvin and Bengio's crossovers and route-emptying mutation, which `ga` and `es` share. Repair follows them."""

from collections.abc import Sequence
from random import Random

from routing.vrp.plan import Plan, PlannedRoute


def crossover(mother: Plan, father: Plan, random: Random) -> list[PlannedRoute]:
    """Returns the father's routes with a new route in place of the one most like it. Stops may then repeat.

    The new route is one of the mother's, or its head joined to the tail of the route that it replaces.
    """
    given = random.choice(mother.routes)
    replaced = max(father.routes, key=lambda route: len(set(route.stops).intersection(given.stops)))
    if random.random() < 0.5:
        head = given.stops[: random.randint(1, len(given.stops))]
        joint = replaced.stops.index(head[-1]) if head[-1] in replaced.stops else random.randrange(len(replaced.stops))
        given = PlannedRoute(given.vehicle, head + replaced.stops[joint:])
    return [given, *(route for route in father.routes if route is not replaced)]


def mutated(routes: Sequence[PlannedRoute], random: Random) -> list[PlannedRoute]:
    """Empties a route, and more likely a short one."""
    if not routes:
        return []
    [emptied] = random.choices(routes, [1 / len(route.stops) for route in routes])
    return [route for route in routes if route is not emptied]
