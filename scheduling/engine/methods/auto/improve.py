"""Coolings that look for a better plan of the same fleet size."""

import math
import time
from collections.abc import Callable, Iterator

from scheduling.engine.annealing.cooling import AnnealProfile
from scheduling.engine.methods.auto.chain import Chain
from scheduling.engine.methods.auto.stall import WORTHWHILE as WORTHWHILE
from scheduling.engine.solution.plan import Plan
from scheduling.engine.solution.snapshot import new_snapshot, plan_in, save

FIRST_COOLING = 500  # moves for each trip
TELLING_COOLING = 8000
OFFER_SECONDS = 2.0


def improve(chain: Chain, profile: AnnealProfile, moves_per_trip: float, deadline: float, start: Plan = ()) -> bool:
    """Anneals from `start`, or else from the best plan, and says whether it found a better plan than that best."""
    chain.annealer.load(start or chain.best.plan)
    return improve_present(chain, profile, moves_per_trip, deadline)


def improve_present(chain: Chain, profile: AnnealProfile, moves_per_trip: float, deadline: float) -> bool:
    """Does as `improve` does, from the plan that the chain's annealer holds."""
    annealer, kept, best = chain.annealer, new_snapshot(chain.annealer.solution), chain.best
    least = to_beat = best.score
    is_offered, offered_at = True, time.monotonic()
    for valid in chain.cool(profile, moves_per_trip, deadline):
        if valid and (score := annealer.score()) < least:
            least, is_offered = score, False
            save(annealer.solution, kept)
        # Turning a snapshot into a plan is slow on a large city, so it is done only now and then.
        if not is_offered and time.monotonic() > offered_at + OFFER_SECONDS:
            chain.search.offer(plan_in(kept))
            is_offered, offered_at = True, time.monotonic()
    if not is_offered:
        chain.search.offer(plan_in(kept))
    return least < to_beat


def ever_longer(chain: Chain, deadline: float, cost_left: Callable[[], float]) -> Iterator[tuple[float, float]]:
    """Yields the moves for each trip and the deadline of coolings that double, until they save next to nothing.

    That deadline leaves a little time for a gentle cooling after each.
    """
    moves_per_trip, fruitless = float(FIRST_COOLING), 0
    while fruitless < 2 and cost_left() > 0 and not chain.is_over(deadline):
        cost, seconds = cost_left(), deadline - time.monotonic()
        if 3 * moves_per_trip * len(chain.search.problem.trips) * chain.seconds_per_move > seconds:
            moves_per_trip = math.inf  # there is no time for another after it, so it takes what is left
        yield moves_per_trip, deadline - seconds / 10
        if moves_per_trip >= TELLING_COOLING * chain.patience:
            fruitless = fruitless + 1 if cost_left() > cost * (1 - WORTHWHILE) else 0
        moves_per_trip *= 2
