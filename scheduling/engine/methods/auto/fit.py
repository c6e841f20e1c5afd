"""Brings a plan within the counts of types and the capacities of depots, with more buses if it must."""

from scheduling.engine.annealing.allot import allotted, with_idle_buses
from scheduling.engine.annealing.squeeze import FIRST_COOLING, SQUEEZING
from scheduling.engine.methods.auto.chain import Chain
from scheduling.engine.methods.auto.shrink import FORCING, TELLING_COOLING, shrink_briefly
from scheduling.engine.plan import Plan
from scheduling.engine.rationing import surplus

IDLE_BUSES_A_MOVE = 3  # the work of a block that loses its type may take several of another


def fit_to_limits(chain: Chain, deadline: float) -> None:
    """Tries to move the whole surplus at once, then ever less of it, and then to anneal for longer."""
    problem, random = chain.search.problem, chain.annealer.random
    first_surplus = moves = chain.best.surplus
    moves_per_trip = FIRST_COOLING
    while chain.best.surplus and moves_per_trip <= 4 * TELLING_COOLING * chain.patience and not chain.is_over(deadline):
        best = chain.best
        plan = allotted(problem, best.plan, moves, random)
        if surplus(problem, plan) == best.surplus:
            break  # nothing is to spare
        _make_valid(chain, with_idle_buses(problem, plan, IDLE_BUSES_A_MOVE * moves, random), moves_per_trip, deadline)
        if chain.best.surplus == best.surplus:
            moves, moves_per_trip = (moves // 2, moves_per_trip) if moves > 1 else (1, 2 * moves_per_trip)
    if chain.best.surplus < first_surplus:
        shrink_briefly(chain, deadline)


def _make_valid(chain: Chain, plan: Plan, moves_per_trip: int, deadline: float) -> None:
    chain.annealer.load(plan)
    for cooling in (SQUEEZING, FORCING):
        if any(chain.cool(cooling, moves_per_trip, deadline, until_valid=True)):
            chain.search.offer(chain.annealer.plan())
            return
