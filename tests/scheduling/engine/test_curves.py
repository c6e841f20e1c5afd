"""The planners' charging sums against the verifier's, and both against paper and plain stepping."""

import math

import numpy as np
import pytest

from scheduling.engine.model.curves import charging_profile
from scheduling.engine.problem import VehicleType
from scheduling.engine.verify.intake import least_cap_kw, level_reached


def random_session(seed):
    """A bus whose curve rises, falls and lies flat, a plug's power, a level and some seconds."""
    random = np.random.default_rng(seed)
    shares = np.sort(random.choice(21, random.integers(1, 7), replace=False)) / 20
    curve = tuple((share, float(random.choice([5, 40, 150, 150, 400]))) for share in shares.tolist())
    cap = random.choice([None, 100, 150])
    bus = VehicleType("bus", random.uniform(50, 500), 1, 0.1, 0.95, max_charge_kw=cap, charging_curve=curve)
    level = random.uniform(bus.floor_kwh, bus.ceiling_kwh)
    return bus, float(random.choice([50, 150, 450])), level, float(random.choice([1, 60, 900, 7200]))


def test_a_taper_on_paper():
    """From 20 kWh, 60 kW reach 50 kWh in half an hour. Then the power is 110 less the level, and halves in ln 2 h."""
    profile = charging_profile(VehicleType("bus", 100, 1, charging_curve=((0.5, 60), (1, 10))), 150)
    seconds = 1800 + 3600 * math.log(2)
    assert profile.seconds_between(20, 80) == pytest.approx(seconds)
    assert profile.level_after(20, seconds) == pytest.approx(80)
    assert [profile.kw_at(level) for level in (20, 80, 100)] == pytest.approx([60, 30, 10])


def test_planner_and_verifier_agree():
    for seed in range(500):
        bus, plug_kw, level, seconds = random_session(seed)
        planned = charging_profile(bus, plug_kw).level_after(level, seconds)
        assert planned == pytest.approx(level_reached(bus, plug_kw, level, seconds / 3600), abs=1e-6), seed


def test_the_time_to_a_level_is_the_sum_of_small_steps():
    for seed in range(50):
        bus, plug_kw, level, _ = random_session(seed)
        levels = np.linspace(level, bus.ceiling_kwh, 50_001)
        curve = np.interp(levels / bus.battery_kwh, *np.array(bus.charging_curve).T)
        seconds = np.trapezoid(3600 / curve.clip(max=min(plug_kw, bus.max_charge_kw or plug_kw)), levels)
        assert charging_profile(bus, plug_kw).seconds_between(level, math.inf) == pytest.approx(seconds, rel=1e-4)


def test_the_least_cap_yields_the_gain_and_a_lower_one_does_not():
    for seed in range(200):
        bus, plug_kw, level, seconds = random_session(seed)
        target = level + 0.99 * (charging_profile(bus, plug_kw).level_after(level, seconds) - level)
        cap = least_cap_kw(bus, plug_kw, level, target, seconds / 3600)
        assert charging_profile(bus, cap).level_after(level, seconds) == pytest.approx(target, abs=1e-6), seed
        assert charging_profile(bus, 0.99 * cap).level_after(level, seconds) < target, seed
