"""What a move reports of its cost and shortfall is what a fresh evaluation of the plan finds."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from scheduling.engine.annealing.anneal import AnnealParams, anneal
from scheduling.engine.annealing.annealer import Annealer
from scheduling.engine.annealing.merge_blocks import with_fewer_blocks
from scheduling.engine.model.power_split import with_power_split
from scheduling.engine.objective import CostWeights
from scheduling.engine.solution.construct import quick_plan
from scheduling.engine.solution.plan import empty_km
from scheduling.engine.solution.scoring import block_costs
from scheduling.engine.solution.servable import servable_part
from scheduling.engine.solution.snapshot import restore, snapshot_of
from scheduling.engine.solution.state import empty_solution
from tests.scheduling.engine.ruled_problems import priced_problem, ruled_problem

WEIGHTS = CostWeights(missing_kwh=2.0, plug_kwh=0.1, session=0.3, route_change=0.7, diesel_km=0.4, empty_km=1.1)
PRICED_WEIGHTS = WEIGHTS._replace(bus_day=20.0, paid_hour=9.0, late_minute=3.0)
MOVES = 80


def cost_on_paper(problem, plan):
    """Leaves missing energy aside, and uses none of the kernels."""
    cost = WEIGHTS.empty_km * empty_km(problem, plan)
    for block in plan:
        routes = [problem.trips.routes[trip] for trip in block.trips]
        cost += WEIGHTS.route_change * sum(one != other for one, other in pairwise(routes))
        cost += WEIGHTS.diesel_km * problem.buses[block.bus].diesel * problem.trips.km[list(block.trips)].sum()
        for session in block.sessions:
            hours = (session.end - session.start) / 3600
            cost += WEIGHTS.session + WEIGHTS.plug_kwh * hours * problem.chargers[session.charger].power_kw
    return cost


def evaluated(problem, solution, plan):
    """The cost and the shortfall of a plan that is loaded afresh. `test_least_cost` checks priced time on paper."""
    restore(solution, snapshot_of(solution, plan))
    shortfall = solution.blocks["missing"][solution.active_blocks[: solution.size[0]]].sum()
    if problem.settings.minimises_cost:
        return block_costs(solution, PRICED_WEIGHTS._replace(missing_kwh=0.0)).sum(), shortfall
    return cost_on_paper(problem, plan), shortfall


def moves_of(problem, seed):
    """Yields for each move the change in cost that it reported, the true one, and the shortfall before and after."""
    servable = servable_part(with_power_split(problem))
    problem, random = servable.problem, np.random.default_rng(seed)
    if not len(problem.trips):
        return
    annealer, fresh = Annealer(problem, random), empty_solution(problem)
    annealer.load(with_fewer_blocks(problem, quick_plan(problem, servable.seed_blocks), seed % 3, random))
    weights = PRICED_WEIGHTS if problem.settings.minimises_cost else WEIGHTS
    params = AnnealParams(weights, 15.0, 0.3 if problem.chargers else 0.0, 0.3)
    cost, shortfall = evaluated(problem, fresh, annealer.plan())
    for move in range(MOVES):
        missing, km = anneal(annealer.solution, annealer.neighbours, annealer.workspace, params, 1, move, False)
        plan = annealer.plan()
        new_cost, new_shortfall = evaluated(problem, fresh, plan)
        assert (missing, km) == pytest.approx((new_shortfall, empty_km(problem, plan)), abs=1e-5), (seed, move)
        change = new_cost - cost + WEIGHTS.missing_kwh * (new_shortfall - shortfall)
        yield annealer.workspace.cost_change[0], change, shortfall, new_shortfall
        cost, shortfall = new_cost, new_shortfall


def without_curves(problem):
    return replace(problem, vehicle_types=tuple(replace(bus, charging_curve=()) for bus in problem.vehicle_types))


@pytest.mark.parametrize("drawn", [ruled_problem, priced_problem])
def test_with_every_rule_a_move_reports_the_true_shortfall_and_the_true_cost_between_valid_plans(drawn):
    """Under a charging curve, what missing energy will cost is only estimated until the move is made."""
    changes = 0
    for seed in range(60):
        for reported, change, before, after in moves_of(drawn(seed), seed):
            if max(before, after) < 1e-7:
                assert reported == pytest.approx(change, abs=1e-5), seed
                changes += change != 0
    assert changes > 300


@pytest.mark.parametrize("drawn", [ruled_problem, priced_problem])
@pytest.mark.slow
def test_with_every_rule_but_curves_a_move_also_prices_its_shortfall_exactly(drawn):
    changes = 0
    for seed in range(60, 160):
        for reported, change, before, after in moves_of(without_curves(drawn(seed)), seed):
            assert reported == pytest.approx(change, abs=1e-5), seed
            changes += before != after
    assert changes > 300
