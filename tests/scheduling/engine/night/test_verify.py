"""The verifier finds each kind of fault, and none in the nights of random schedules."""

from dataclasses import replace

import numpy as np
import pytest

from scheduling.engine.night.plan import Step
from scheduling.engine.night.planner import plan_night
from scheduling.engine.night.verify import verify_night
from tests.scheduling.engine.night.depot import CHEAP_NIGHT, depot_day, tariff
from tests.scheduling.engine.problems import HOUR

CURVES = ((), ((0.6, 80), (1, 8)), ((0, 20), (0.3, 90), (0.7, 90), (0.75, 30)), ((0.2, 70), (0.5, 25), (0.9, 60)))


@pytest.fixture(scope="module")
def case():
    """Both charge 20 kWh at noon, as they must, and then 100 kWh on one plug from midnight to 04:00."""
    day = [(4, 12, 100), (12, 13, -20), (13, 24, 20)]
    problem, schedule = depot_day(
        day, day, charger={"power_kw": 20, "site_kw": 40}, plugs=1, power_kw=50, grid_kw=50, tariff=CHEAP_NIGHT
    )
    return problem, schedule, plan_night(problem, schedule)


def with_session(night, index, **changes):
    sessions = list(night.sessions)
    sessions[index] = replace(sessions[index], **changes)
    return replace(night, sessions=tuple(sessions))


def with_first(night, field, **changes):
    first, *others = getattr(night, field)
    return replace(night, **{field: (replace(first, **changes), *others)})


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda night: with_session(night, 1, steps=night.sessions[1].steps[1:]), "leaves its bus with 87."),
        (lambda night: with_session(night, 0, steps=night.sessions[0].steps[1:]), "below its floor"),
        (lambda night: with_session(night, 1, steps=(Step(24 * HOUR, 25 * HOUR, 100, 100),)), "more than its setting"),
        (lambda night: with_session(night, 1, steps=(Step(24 * HOUR, 26 * HOUR, 50, 100),)), "another quarter"),
        (lambda night: with_session(night, 1, start=23 * HOUR), "while it is not there"),
        (lambda night: with_session(night, 1, end=27 * HOUR), "two buses are on plug 1"),
        (lambda night: with_session(night, 1, plug=2), "has no plug 2"),
        (lambda night: with_session(night, 0, end=14 * HOUR), "at other times than scheduled"),
        (lambda night: with_first(night, "stays", next_block_id=night.stays[1].next_block_id), "exactly one block"),
        (lambda night: with_first(night, "stays", pull_out=30 * HOUR), "than the blocks say"),
        (lambda night: with_first(night, "depots", planned_grid_kw=49), "above its limit of 49 kW"),
        (lambda night: with_first(night, "stays", short_kwh=5), "without a plug for all its stay"),
        (lambda night: with_first(night, "depots", plugs=2), "misstates"),
        (lambda night: replace(night, bill=with_first(night.bill, "sites", energy_cost=1)), "not that of its sessions"),
    ],
)
def test_finds_a_spoiled_plan(case, spoil, words):
    problem, schedule, night = case
    assert words in " ".join(verify_night(problem, schedule, spoil(night)))


@pytest.mark.parametrize(
    ("charger", "bus", "words"),
    [
        ({"site_kw": 39}, {}, "above its limit of 39 kW"),
        ({"connect_seconds": 60}, {}, "not connected"),
        ({}, {"charging_curve": ((0.8, 50), (1, 40))}, "its curve"),
    ],
)
def test_finds_a_plan_for_other_equipment(case, charger, bus, words):
    problem, schedule, night = case
    chargers, buses = (replace(problem.chargers[0], **charger),), (replace(problem.bus, **bus),)
    assert words in " ".join(verify_night(replace(problem, chargers=chargers, vehicle_types=buses), schedule, night))


def random_day(seed):
    random = np.random.default_rng(seed)
    days = []
    for _ in range(random.integers(1, 9)):
        out, noon, back = (round(hour, 2) for hour in random.uniform((-1, 9, 13), (8, 11, 26)))
        morning, gain = random.uniform((40, 0), (90, 14))
        days.append([(out, noon, morning), (noon, noon + 1, -gain), (noon + 1, back, random.uniform(1, 10) + gain)])
    prices = dict(zip(random.choice(240, 3, replace=False) / 10, random.uniform(-0.05, 0.4, 3), strict=True))
    return depot_day(
        *days,
        bus={"charging_curve": CURVES[seed % len(CURVES)]},
        charger={"power_kw": 75, "connect_seconds": 100, "site_kw": random.choice([None, 15 * len(days)])},
        tariff=random.choice([None, tariff(prices), tariff(prices, 9)]),
        plugs=random.choice([None, 1, 2, 3]),
        power_kw=random.choice([None, 11, 40, 120]),
        grid_kw=random.choice([None, 30, 70]),
    )


@pytest.mark.parametrize("seed", range(24))
def test_a_random_night_is_valid_and_never_dearer_than_charging_on_arrival(seed):
    problem, schedule = random_day(seed)
    night = plan_night(problem, schedule)
    (depot,) = night.depots
    assert verify_night(problem, schedule, night) == []
    assert night.timed
    assert night.bill.cost <= night.on_arrival.cost + 1e-6
    assert night.bill.kwh == pytest.approx(schedule.energy_kwh - sum(stay.short_kwh for stay in night.stays), abs=0.01)
    assert depot.least_plugs <= depot.enough_plugs <= depot.planned_plugs
