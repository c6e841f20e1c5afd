"""Small problems, and their best scores by trying every tour."""

import numpy as np

from roads.travel import DAY_SECONDS, steady_travel
from routing.tours.assemble import tour_problem
from routing.tours.problem import Charger, Sight, Vehicle

HOUR = 3600


def on_a_line(sights, chargers=(0,), *, range_km=100, end=0, power_kw=100, **choices):
    """Sights by their kilometre on a straight road, driven at 60 km/h on 1 kWh/km."""
    at = np.array([*sights, *chargers], dtype=float)
    km = abs(at[:, None] - at)
    plugs = [Charger(f"km {place}", power_kw) for place in chargers]
    return tour_problem([*sights.values()], plugs, 0, end, Vehicle(range_km, 1), steady_travel(km, km * 60), **choices)


def random_problem(seed):
    """Range, hours and opening hours all bind, and the roads differ by direction."""
    rng = np.random.default_rng(seed)
    points = rng.uniform(0, 50, (9, 2))
    km = np.linalg.norm(points[:, None] - points, axis=2) + np.maximum(points[:, :1] - points[:, 0], 0) / 5
    opens = rng.uniform(8, 12, 6) * HOUR
    sights = [
        Sight(f"sight {index}", float(rng.integers(1, 20)), 2400, at, at + rng.uniform(0.5, 4) * HOUR)
        for index, at in enumerate(opens)
    ]
    chargers = [Charger(f"charger {index}", float(rng.choice([40, 150]))) for index in range(3)]
    legs, days = [(1, 1), (2, 1), (1, 2), (2, 2)][seed % 4]
    travel, hours = steady_travel(km, km * 80), (9 * HOUR, 13 * HOUR)
    return tour_problem(sights, chargers, 0, seed % 3, Vehicle(75, 1), travel, hours, legs=legs, days=days)


def best_score(problem):
    km, seconds, sights, (first, last) = problem.travel.km, problem.travel.seconds[0], problem.sights, problem.hours

    def scores(here, clock, driven, leg, seen):
        for index, place in enumerate(problem.places):
            arrival, total = clock + seconds[here, index], driven + km[here, index]
            if index in seen or total > problem.vehicle.range_km or arrival > last:
                continue
            if index in sights:
                if (entry := max(arrival, place.opens)) <= place.last_entry:
                    yield from scores(index, entry + place.visit_seconds, total, leg, seen | {index})
            elif leg < problem.legs * problem.days:
                full = arrival + total / place.power_kw * HOUR
                ready = full if leg % problem.legs else max(full - DAY_SECONDS, first)
                yield from scores(index, ready, 0, leg + 1, seen)
            elif index == problem.end:
                yield sum(sights[sight].score for sight in seen)

    return max(scores(problem.start, first, 0, 1, frozenset()))
