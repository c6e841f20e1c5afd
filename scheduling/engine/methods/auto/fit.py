"""Brings a plan within the counts of types and the capacities of depots, with more buses if it must."""

from scheduling.engine.annealing.allot import allotted, with_idle_buses
from scheduling.engine.annealing.minimise_fleet import FIRST_COOLING, SAVING_ENERGY
from scheduling.engine.methods.auto.chain import Chain
from scheduling.engine.methods.auto.minimise_fleet import FORCING, TELLING_COOLING, minimise_fleet_briefly
from scheduling.engine.solution.capacity import excess_blocks
from scheduling.engine.solution.plan import Plan

IDLE_BUSES_A_MOVE = 3  # the work of a block that loses its type may take several of another


def fit_to_limits(chain: Chain, deadline: float) -> None:
    """Tries to move the whole surplus at once, then ever less of it, and then to anneal for longer."""
    problem, random = chain.search.problem, chain.annealer.random
    first_excess = moves = chain.best.excess_blocks
    moves_per_trip = FIRST_COOLING
    while (
        chain.best.excess_blocks
        and moves_per_trip <= 4 * TELLING_COOLING * chain.patience
        and not chain.is_over(deadline)
    ):
        best = chain.best
        plan = allotted(problem, best.plan, moves, random)
        if excess_blocks(problem, plan) == best.excess_blocks:
            break  # nothing is to spare
        _make_valid(chain, with_idle_buses(problem, plan, IDLE_BUSES_A_MOVE * moves, random), moves_per_trip, deadline)
        if chain.best.excess_blocks == best.excess_blocks:
            moves, moves_per_trip = (moves // 2, moves_per_trip) if moves > 1 else (1, 2 * moves_per_trip)
    if chain.best.excess_blocks < first_excess:
        minimise_fleet_briefly(chain, deadline)


def _make_valid(chain: Chain, plan: Plan, moves_per_trip: int, deadline: float) -> None:
    chain.annealer.load(plan)
    for profile in (SAVING_ENERGY, FORCING):
        if any(chain.cool(profile, moves_per_trip, deadline, until_valid=True)):
            chain.search.offer(chain.annealer.plan())
            return
