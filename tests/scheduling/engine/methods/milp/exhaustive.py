"""The charging-event model solved by trying everything. It shares no code with the formulations."""

import math
from collections import Counter, defaultdict

import numpy as np

from tests.scheduling.engine.problems import charger, line_problem, trip


def tiny_problem(seed, **changes):
    """Two waves of long trips on a road, so that buses compete for the plugs in between."""
    random = np.random.default_rng(seed)
    trips = []
    for index, wave in enumerate([6, 6, 8, 8, random.choice([6, 8, 10])]):
        departure, ends = wave + random.uniform(0, 0.4), random.choice(list("ABC"), 2).tolist()
        trips.append(trip(f"t{index}", *ends, departure, departure + random.uniform(0.6, 1), random.uniform(35, 75)))
    sites = random.permutation(list("ABC")).tolist()[: random.choice([0, 1, 1, 1, 1, 2])]
    plugs = changes.pop("plugs", None)
    options = {
        "km_posts": {"A": 0, "B": 3, "C": 7},
        "depots": random.choice(["A", "A", "AC"]),
        "chargers": [
            charger(site, max(int(random.choice([1, 1, 1, 2, 300])), plugs or 1), int(random.integers(25, 70)))
            for site in sites
        ],
        "battery_kwh": int(random.integers(90, 110)),
        "layover": int(random.choice([0, 0, 300])),
    }
    problem = line_problem(trips, **options | changes)
    return problem.with_trips(problem.trips.by_departure())


def best_schedule(problem):
    """The fewest buses, and the fewest empty km with them."""
    blocks = defaultdict(list)
    for (trips, held), km in _blocks(problem).items():
        blocks[trips].append((held, km))
    for options in blocks.values():
        options[:] = [one for one in options if not any(held < one[0] and km <= one[1] for held, km in options)]

    def cover(left, taken):
        if not left:
            return 0, 0.0
        best = math.inf, math.inf
        for trips, options in blocks.items():
            for held, km in options if min(left) in trips and trips <= left else ():
                if all(taken[event] < problem.chargers[event[0]].plugs for event in held):
                    buses, rest = cover(left - trips, taken + Counter(held))
                    best = min(best, (buses + 1, rest + km))
        return best

    return cover(frozenset(range(len(problem.trips))), Counter())


def _blocks(problem):
    """The least km for each set of trips and of held events that one bus can manage."""
    trips, usable, found = problem.trips, problem.bus.usable_kwh, {}

    def extend(home, served, held, level, km):
        last = served[-1] if served else None
        place, free = (trips.destination[last], trips.arrival[last]) if served else (home, -math.inf)
        if served:
            for events, _, more in _crossings(problem, place, free, home, math.inf, level):
                key = frozenset(served), held | events
                found[key] = min(found.get(key, math.inf), km + more)
        for trip_index in range(last + 1 if served else 0, len(trips)):
            origin, due = trips.origin[trip_index], trips.departure[trip_index]
            for events, left, more in _crossings(problem, place, free, origin, due, level):
                if left >= trips.km[trip_index]:
                    extend(home, (*served, trip_index), held | events, left - trips.km[trip_index], km + more)

    for depot in problem.depots:
        extend(depot.place, (), frozenset(), usable, 0.0)
    return found


def _crossings(problem, origin, free, destination, due, level):
    """Each way across a gap: the events held, the energy left and the km. The bus uses 1 kWh a km."""
    seconds, km, layover = problem.deadhead_seconds, problem.deadhead_km, problem.min_layover_seconds
    if free + seconds[origin, destination] + layover > due:
        return
    if level >= km[origin, destination]:
        yield frozenset(), level - km[origin, destination], km[origin, destination]
        if due == math.inf:
            return  # a bus that can get home has nothing to gain from a detour
    for index, site in enumerate(problem.chargers):
        arrivals = problem.trips.arrival + seconds[problem.trips.destination, site.place]
        moments = [-(10**6), *sorted(set(arrivals.tolist())), 10**6]
        leave, there, onward = (
            due - seconds[site.place, destination],
            km[origin, site.place],
            km[site.place, destination],
        )
        open_events = [
            event
            for event, start in enumerate(moments[:-1])
            if free + seconds[origin, site.place] <= start <= leave - max(layover, 1)
        ]
        for first in open_events if level >= there else ():
            for last in range(first, open_events[-1] + 1):
                gain = (min(moments[last + 1], leave) - moments[first]) * site.power_kw / 3600
                left = min(level - there + gain, problem.bus.usable_kwh) - onward
                if left >= 0:
                    yield frozenset((index, event) for event in range(first, last + 1)), left, there + onward
