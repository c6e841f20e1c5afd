"""What keeps the time limit and a cancel in a very large city, tried on small ones."""

import numpy as np
import pytest

from scheduling.engine.annealing.merge_blocks import with_fewer_blocks
from scheduling.engine.bounds import relaxed_links
from scheduling.engine.bounds.cost import CostRelaxation
from scheduling.engine.methods.auto import parts
from scheduling.engine.model.power_split import with_power_split
from scheduling.engine.model.settings import Settings
from scheduling.engine.solution.construct import quick_plan
from scheduling.engine.solution.plan import PlannedBlock
from scheduling.engine.solution.servable import servable_part
from scheduling.engine.solution.timing import timed_schedule
from scheduling.engine.solve import solve
from scheduling.engine.verify import verify
from tests.scheduling.engine.problems import charger, line_problem, trip
from tests.scheduling.engine.ruled_problems import priced_problem, ruled_problem


def shuttles(plugs):
    """Six buses will do if each can charge between its trips."""
    trips = [trip(f"{bus}-{hour}", "A", "A", hour, hour + 1, 70) for bus in range(6) for hour in (6, 8)]
    return line_problem(trips, chargers=[charger("A", plugs)])


@pytest.mark.parametrize("drawn", [ruled_problem, priced_problem])
def test_a_first_plan_made_in_haste_breaks_no_rule_but_the_counts(drawn):
    for seed in range(40):
        servable = servable_part(with_power_split(drawn(seed)))
        if len(servable.problem.trips):
            plan = quick_plan(servable.problem, servable.seed_blocks, must_hurry=lambda: True)
            whole = drawn(seed).with_trips(servable.problem.trips)
            faults = verify(whole, timed_schedule(servable.problem, plan))
            assert [fault for fault in faults if fault.block_id or "served" in fault.cause] == [], seed


def test_haste_plans_no_charging():
    problem = servable_part(shuttles(6)).problem
    assert [len(quick_plan(problem, must_hurry=lambda hurry=hurry: hurry)) for hurry in (False, True)] == [6, 12]


def test_merging_blocks_ends_at_a_stop():
    problem, alone = servable_part(shuttles(6)).problem, [PlannedBlock(0, (index,)) for index in range(12)]
    random = np.random.default_rng(0)
    fleets = [len(with_fewer_blocks(problem, alone, 6, random, should_stop=lambda s=s: s)) for s in (False, True)]
    assert fleets == [6, 12]


def test_a_cost_bound_that_is_stopped_between_trips_claims_nothing(monkeypatch):
    problem = servable_part(shuttles(6)).problem.with_settings(Settings(objective="cost"))
    assert CostRelaxation(problem).solve(6, None, lambda: False) > 0
    monkeypatch.setattr(relaxed_links, "TRIPS_AT_ONCE", 5)
    assert CostRelaxation(problem).solve(6, None, lambda: True) == 0


@pytest.mark.parametrize(("plugs", "stage", "vehicles"), [(6, True, 6), (4, True, 8), (2, False, 10)])
def test_parts_share_out_the_plugs_where_each_can_have_one(monkeypatch, plugs, stage, vehicles):
    monkeypatch.setattr(parts, "LEAST_TRIPS", 4)
    counts, in_parts = [], parts.schedule_in_parts
    monkeypatch.setattr(
        "scheduling.engine.methods.auto.run.schedule_in_parts",
        lambda *given: counts.append(given[2]) or in_parts(*given),
    )
    result = solve(shuttles(plugs), time_limit=600, params={"patience": 0.01})
    assert (counts, result.schedule.vehicles) == ([3] * stage, vehicles)
