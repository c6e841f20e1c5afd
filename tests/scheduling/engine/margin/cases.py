"""Valid schedules to try margins on, made without a search."""

from dataclasses import replace

import numpy as np

from scheduling.engine.model.power_split import with_power_split
from scheduling.engine.model.problem_file import problem_from_dict
from scheduling.engine.solution.plan import PlannedBlock, Session
from scheduling.engine.solution.timing import timed_schedule
from scheduling.engine.verify import verify
from tests.scheduling.engine.problems import HOUR, charger, line_document, trip


def scheduled(document, plan):
    problem = problem_from_dict(document)
    schedule = timed_schedule(with_power_split(problem), plan)
    assert verify(problem, schedule) == []
    return problem, schedule


def lunch_break(*, bus=None, site=None, layover=0, second_bus_at=None):
    """100 kWh; 60 used 6:00-7:00, a 60 kW plug 7:00-7:30, and 60 used 8:00-9:00. The day ends on 10 kWh.

    A second bus has the same day, but later: it charges for half an hour from `second_bus_at`.
    """
    trips, plan = [], []
    for name, hour in (("x", 7), ("y", second_bus_at))[: 1 + bool(second_bus_at)]:
        session = Session(
            1, 0, round(hour * HOUR), round((hour + 0.5) * HOUR) + (site or {}).get("changeover_seconds", 0)
        )
        plan.append(PlannedBlock(0, (len(trips), len(trips) + 1), (session,)))
        trips += [trip(f"{name}1", "A", "A", hour - 1, hour, 60), trip(f"{name}2", "A", "A", hour + 1, hour + 2, 60)]
    document = line_document(trips, chargers=[charger("A") | (site or {})], layover=layover)
    document["vehicle_types"][0] |= bus or {}
    return scheduled(document, plan)


def random_day(seed, *, site_kw=None):
    """Three buses that share a charger under every rule, with a floor not far below the lowest of them."""
    random = np.random.default_rng(seed)
    layover, changeover, plugs = int(random.choice([0, 240])), int(random.choice([0, 90])), 2 if site_kw else 1
    rules = {"connect_seconds": int(random.choice([0, 60])), "min_session_seconds": int(random.choice([0, 300]))}
    rules |= {"changeover_seconds": changeover, "site_kw": site_kw, "opening_hours": [[5 * HOUR, 11 * HOUR]]}
    trips, plan, booked = [], [], []
    for _ in range(3):
        now, place, sessions = 6 * HOUR + int(random.integers(HOUR)), "B", []
        for gap in range(1, 6):
            origin, end = place, now + int(random.integers(1200, 2400))
            destination, place = random.choice(["A", "B", "B"], 2).tolist()
            trips.append(trip(f"t{len(trips)}", origin, destination, now / HOUR, end / HOUR, random.uniform(8, 20)))
            start = end + 180 * (destination != "B") + int(random.choice([0, 100]))
            free = start + int(random.integers(300, 1200)) + changeover
            if free <= 11 * HOUR and sum(start < until and since < free for since, until in booked) < plugs:
                booked.append((start, free))
                sessions.append(Session(gap, 0, start, free))
            now = free - changeover + 180 + layover + int(random.choice([0, 0, 400]))
        plan.append(PlannedBlock(0, tuple(range(len(trips) - 5, len(trips))), tuple(sessions)))
    document = line_document(
        trips, km_posts={"A": 0, "B": 3}, chargers=[charger("B", plugs) | rules], battery_kwh=200, layover=layover
    )
    document["routes"] = [{"id": "1", "consumption_factor": 1.1}]
    curve = [[0.6, 70], [1, 10]] if seed % 2 else []
    document["vehicle_types"][0] |= {"climate_kw": int(random.choice([0, 9])), "charging_curve": curve}
    problem = problem_from_dict(document)
    halved = tuple(replace(site, power_kw=min(site.power_kw, (site_kw or np.inf) / plugs)) for site in problem.chargers)
    schedule = timed_schedule(replace(problem, chargers=halved), plan)
    floor = min(block.lowest_kwh for block in schedule.blocks) - random.uniform(0, 5)
    problem = replace(problem, vehicle_types=(replace(problem.bus, min_soc=floor / 200),))
    assert verify(problem, schedule) == []
    return problem, schedule
