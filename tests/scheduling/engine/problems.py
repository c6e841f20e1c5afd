"""Small problems for the engine's tests: built by hand, or drawn from a seed."""

import numpy as np

from scheduling.engine.model.problem_file import problem_from_dict

HOUR = 3600


def trip(trip_id, origin, destination, departure_hour, arrival_hour, km, route="1"):
    times = {"departure": round(departure_hour * HOUR), "arrival": round(arrival_hour * HOUR)}
    return {"id": trip_id, "route": route, "from": origin, "to": destination, "km": km, **times}


def charger(place, plugs=1, power_kw=60):
    return {"id": f"charger-{place}", "place": place, "plugs": plugs, "power_kw": power_kw}


def line_document(trips, *, km_posts=None, depots="A", chargers=(), battery_kwh=100, layover=0):
    """Places along one road, driven at a km a minute, by a bus that uses 1 kWh a km."""
    km_posts = km_posts or {"A": 0, "B": 10, "C": 20}
    km = [[abs(one - other) for other in km_posts.values()] for one in km_posts.values()]
    return {
        "format": "turnus-problem/1",
        "name": "line",
        "places": [{"id": place, "name": place} for place in km_posts],
        "deadhead_seconds": [[60 * value for value in row] for row in km],
        "deadhead_km": km,
        "trips": list(trips),
        "depots": [{"id": f"depot-{place}", "place": place} for place in depots],
        "chargers": list(chargers),
        "vehicle_types": [{"id": "bus", "battery_kwh": battery_kwh, "kwh_per_km": 1, "min_soc": 0, "max_soc": 1}],
        "min_layover_seconds": layover,
    }


def line_problem(trips, **options):
    return problem_from_dict(line_document(trips, **options))


def two_shuttles(plugs):
    """Two buses will do only if both can charge for the whole of the same hour."""
    trips = [trip(f"{bus}{hour}", "A", "A", hour, hour + 1, 80) for bus in "xy" for hour in (6, 8)]
    return line_problem(trips, chargers=[charger("A", plugs)])


def random_problem(seed, *, most_trips=40, most_depots=3):
    """Lopsided deadheads, odd seconds, tight batteries, and now and then a trip that no bus can serve."""
    random = np.random.default_rng(seed)
    places = [f"P{index}" for index in range(random.integers(2, 8))]
    points = random.uniform(0, 15, (len(places), 2))
    km = np.linalg.norm(points[:, None] - points, axis=2) * random.uniform(1, 1.6, (len(places), len(places)))
    trips = []
    for index in range(random.integers(1, most_trips + 1)):
        departure = random.uniform(0, 2 + most_trips / 3)
        ends = random.choice(places, 2).tolist()
        hours, length = random.uniform(0.1, 1), round(random.uniform(1, 30), 3)
        trips.append(trip(f"t{index}", *ends, departure, departure + hours, length, route=str(index % 3)))
    sites = random.permutation(places).tolist()
    document = line_document(
        trips,
        km_posts=dict.fromkeys(places, 0),
        depots=random.permutation(places).tolist()[: random.integers(1, most_depots + 1)],
        chargers=[
            charger(place, int(random.choice([1, 1, 2, 300])), int(random.integers(20, 200)))
            for place in sites[: random.integers(0, 4)]
        ],
        battery_kwh=int(random.integers(35, 130)),
        layover=int(random.choice([0, 0, 45, 600])),
    )
    document["vehicle_types"][0] |= {"min_soc": random.choice([0, 0.1]), "max_soc": random.choice([1, 0.9])}
    document["deadhead_km"] = km.round(3).tolist()
    document["deadhead_seconds"] = (km * random.uniform(60, 150, km.shape)).round().tolist()
    return problem_from_dict(document)
