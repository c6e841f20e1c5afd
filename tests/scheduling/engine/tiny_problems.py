"""Seeded problems that `cheapest_day` can search: whole minutes, whole kWh and ample plugs, with rules drawn by lot."""

from itertools import combinations, count

import numpy as np

from scheduling.engine.model.problem_file import problem_from_dict
from tests.scheduling.engine.cheapest_day import cheapest_day
from tests.scheduling.engine.problems import charger, line_document

RULES = ("depots", "types", "recovery", "longest_stand", "groups", "next", "cap", "measured")
RULE_SHARE = 0.5  # of the problems have each rule
DAYS = [f"2026-03-0{day}" for day in range(1, 7)]


def tiny_case(seed, *, metric=True, rules=RULES, most_trips=6):
    """Returns a problem that has a valid schedule, and its `cheapest_day`. Only the named rules are drawn.

    Unless it is `metric`, a detour by a third place may be shorter or quicker than the direct deadhead.
    """
    for attempt in count():
        random = np.random.default_rng([seed, attempt])
        drawn = {rule for rule in RULES if random.random() < RULE_SHARE} & set(rules)
        document = _document(random, drawn, metric, most_trips)
        if cheapest := cheapest_day(problem := problem_from_dict(document)):
            break
    if "cap" in drawn:  # one that binds, where more buses would be cheaper
        cap = max(cheapest.fewest_vehicles, cheapest.schedule.vehicles - 1)
        cheapest = cheapest_day(problem := problem_from_dict(document | {"max_vehicles": cap}))
    return problem, cheapest


def _pick(random, *options):
    return options[random.integers(len(options))]


def _document(random, drawn, metric, most_trips):
    places = list("ABCDE"[: random.integers(3, 6)])
    document = line_document(
        _trips(random, places, most_trips),
        km_posts=dict.fromkeys(places, 0),
        depots=random.permutation(places).tolist()[: 1 + ("depots" in drawn)],
        chargers=[
            charger(place, most_trips, _pick(random, 60, 120, 180))
            for place in random.permutation(places).tolist()[: random.integers(0, 3)]
        ],
        battery_kwh=int(random.integers(35, 90)),
        layover=_pick(random, 0, 0, 120, 600),
    )
    document["deadhead_km"] = _matrix(random, len(places), 14, metric).tolist()
    document["deadhead_seconds"] = (60 * _matrix(random, len(places), 30, metric)).tolist()
    document["costs"] = {
        "bus_day": _pick(random, 0, 20, 250),
        "paid_hour": _pick(random, 0, 35, 35, 60),
        "empty_km": _pick(random, 0, 0.6, 3),
        "route_change": _pick(random, 0, 5, 40),
        "session": _pick(random, 0, 1, 15),
        "late_minute": _pick(random, 0, 10, 100),
        "park_seconds": _pick(random, 0, 1200, 3600, 3600),
    }
    for rule, add in _ADDERS.items():
        if rule in drawn:
            add(random, document, places)
    return document


def _trips(random, places, most_trips):
    trips, span = [], _pick(random, 180, 360, 600)
    for number in range(random.integers(max(most_trips - 3, 1), most_trips + 1)):
        departure, (origin, destination) = 360 + int(random.integers(span)), random.choice(places, 2).tolist()
        times = {"departure": 60 * departure, "arrival": 60 * (departure + int(random.integers(10, 50)))}
        course = {"from": origin, "to": destination, "km": int(random.integers(5, 30))}
        trips.append({"id": f"t{number}", "route": _pick(random, "1", "2", "3"), **times, **course})
    return trips


def _matrix(random, size, most, metric):
    matrix = random.integers(1, most + 1, (size, size))
    np.fill_diagonal(matrix, 0)
    for by in range(size if metric else 0):
        matrix = np.minimum(matrix, matrix[:, [by]] + matrix[[by]])
    return matrix


def _add_types(random, document, places):
    large = {"id": "large", "battery_kwh": 200, "kwh_per_km": 2, "min_soc": 0.1, "max_soc": 0.9}
    document["vehicle_types"].append(_pick(random, large, {"id": "diesel", "diesel": True}) | {"count": 1})
    document["vehicle_types"][0] |= _pick(random, {}, {"count": 2}, {"count": 3})


def _routes(document):
    return sorted({trip["route"] for trip in document["trips"]})


def _add_recovery(random, document, places):
    exception = _pick(random, {"route": _routes(document)[0]}, {"place": places[0]}) | {"minutes": _pick(random, 0, 25)}
    document["recovery"] = {
        "minutes": _pick(random, 0, 5),
        "share": _pick(random, 0.1, 0.33),
        "exceptions": [exception],
    }
    _pick(random, *document["trips"])["recovery_seconds"] = _pick(random, 0, 900, 2400)


def _add_longest_stand(random, document, places):
    by_place = {_pick(random, *places): _pick(random, 0, 10, 120)}
    document["longest_stand"] = {"minutes": _pick(random, None, 15, 45), "places": by_place}


def _add_groups(random, document, places):
    if random.random() < 0.5:
        routes = _routes(document)
        document["route_groups"] = _pick(random, {"alone": routes[:1]}, {"together": [routes[:2]]})
    else:
        for trip in document["trips"]:
            trip["group"] = _pick(random, "bus", "bus", "trolleybus")


def _add_next(random, document, places):
    in_order = sorted(document["trips"], key=lambda trip: trip["departure"])
    if pairs := [(one, other) for one, other in combinations(in_order, 2) if one["arrival"] <= other["departure"]]:
        before, after = _pick(random, *pairs)
        before["next"] = after["id"]


def _add_measured(random, document, places):
    document["measured_days"] = DAYS
    for trip in document["trips"]:
        seconds = trip["arrival"] - trip["departure"] + random.integers(-300, 1800, len(DAYS))
        trip["running_seconds"] = [None if random.random() < 0.15 else each for each in seconds.tolist()]


_ADDERS = {
    "types": _add_types,
    "recovery": _add_recovery,
    "longest_stand": _add_longest_stand,
    "groups": _add_groups,
    "next": _add_next,
    "measured": _add_measured,
}
