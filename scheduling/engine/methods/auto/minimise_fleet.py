"""Takes buses out by annealing, until the fleet is at its bound or longer coolings come no closer."""

import math
from functools import partial
from itertools import cycle

from scheduling.engine.annealing.cooling import AnnealProfile, CoolingSchedule
from scheduling.engine.annealing.finishing import FINISHES, FINISHING_COOLING, LAST_SHARE
from scheduling.engine.annealing.merge_blocks import with_fewer_blocks
from scheduling.engine.annealing.minimise_fleet import FIRST_COOLING, SAVING_ENERGY
from scheduling.engine.methods.auto.chain import Chain
from scheduling.engine.objective import CostWeights

# `SAVING_ENERGY` saves kilometres, which suits scarce plugs. `FORCING` all but ignores them, which
# suits a fleet that only a few odd chains of trips make possible.
FORCING = AnnealProfile(
    CoolingSchedule(hot=3.0, cold=0.3, first_penalty=25, last_penalty=40), CostWeights(plug_kwh=1.0), rebuild_share=0.05
)

BRIEF_COOLING = 2 * FIRST_COOLING  # moves for each trip
TELLING_COOLING = 4000  # a shorter one that fails says little
LONGEST_COOLING = 150_000
NEAR_MISS = 0.25  # of a battery
PROGRESS = 0.85  # a longer cooling should cut the missing energy to this share


def minimise_fleet_briefly(chain: Chain, deadline: float) -> None:
    """Aims straight for the bound, and halves its stride at each miss. Most timetables need no more than this."""
    stride = chain.best.vehicles
    while _may_go_on(chain, deadline):
        vehicles = chain.best.vehicles
        stride = min(stride, vehicles - chain.search.lower_bound)
        if stride <= 1:
            _one_by_one(chain, FIRST_COOLING, BRIEF_COOLING, deadline)
            return
        missing = _try_without(chain, stride, SAVING_ENERGY, FIRST_COOLING, deadline)
        if chain.best.vehicles == vehicles:
            # Each bus that stays brings a battery, so a wide miss rules out more than half.
            stride = min(stride // 2, stride - int(missing / chain.annealer.battery_kwh))


def minimise_fleet_patiently(chain: Chain, deadline: float) -> None:
    _one_by_one(chain, 2 * BRIEF_COOLING, LONGEST_COOLING * chain.patience, deadline)


def _may_go_on(chain: Chain, deadline: float) -> bool:
    return chain.best.vehicles > chain.search.lower_bound and not chain.is_over(deadline)


def _one_by_one(chain: Chain, moves_per_trip: int, most_moves: float, deadline: float) -> None:
    """Tries for one bus fewer with ever longer coolings, while they come closer."""
    near_miss = NEAR_MISS * chain.annealer.battery_kwh
    least_missing, fruitless = math.inf, 0
    while fruitless < 2 and moves_per_trip <= most_moves and _may_go_on(chain, deadline):
        vehicles = chain.best.vehicles
        missing = _try_both_ways(chain, moves_per_trip, deadline)
        if chain.best.vehicles < vehicles:
            least_missing, fruitless = math.inf, 0
            continue
        if moves_per_trip >= TELLING_COOLING * chain.patience:
            fruitless = fruitless + 1 if missing > max(PROGRESS * least_missing, near_miss) else 0
        least_missing, moves_per_trip = min(least_missing, missing), 2 * moves_per_trip


def _try_both_ways(chain: Chain, moves_per_trip: int, deadline: float) -> float:
    vehicles = chain.best.vehicles
    missing = _try_without(chain, 1, SAVING_ENERGY, moves_per_trip, deadline)
    if chain.best.vehicles < vehicles or not _may_go_on(chain, deadline):
        return missing
    if missing > NEAR_MISS * chain.annealer.battery_kwh:
        return min(missing, _try_without(chain, 1, FORCING, moves_per_trip, deadline))
    return min(missing, _finish(chain, _cool_until_valid(chain, FORCING, moves_per_trip, deadline), deadline))


def _finish(chain: Chain, least: float, deadline: float) -> float:
    """Goes after the last few kWh with short coolings while they come closer, and returns the least missing."""
    annealer, finishes, fruitless = chain.annealer, cycle(FINISHES), 0
    while 0 < least < LAST_SHARE * annealer.battery_kwh and fruitless < len(FINISHES):
        if annealer.vehicles >= chain.best.vehicles or chain.is_over(deadline):
            break
        missing = _cool_until_valid(chain, next(finishes), FINISHING_COOLING, deadline)
        least, fruitless = min(least, missing), 0 if missing < PROGRESS * least else fruitless + 1
    return least


def _try_without(chain: Chain, buses: int, profile: AnnealProfile, moves_per_trip: int, deadline: float) -> float:
    """Returns the energy missing with so many buses fewer. Trips of blocks that lately fell far short are tabu."""
    annealer = chain.annealer
    is_over = partial(chain.is_over, deadline)
    plan = with_fewer_blocks(annealer.problem, chain.best.plan, buses, annealer.random, chain.tabu_trips, is_over)
    if is_over():
        return 0.0
    annealer.load(plan)
    missing = _cool_until_valid(chain, profile, moves_per_trip, deadline)
    if len(chain.tabu_trips) > len(annealer.problem.trips) // 10:
        chain.tabu_trips.clear()
    chain.tabu_trips |= annealer.trips_short_by(NEAR_MISS * annealer.battery_kwh)
    return missing


def _cool_until_valid(chain: Chain, profile: AnnealProfile, moves_per_trip: int, deadline: float) -> float:
    """Offers the plan if it becomes valid, and returns the least energy that it missed."""
    annealer, missing = chain.annealer, math.inf
    for valid in chain.cool(profile, moves_per_trip, deadline, until_valid=True):
        missing = min(missing, annealer.missing_kwh)
        if valid:
            chain.search.offer(annealer.plan())
        if not chain.search.lower_bound <= annealer.vehicles < chain.best.vehicles:
            break
    return min(missing, annealer.missing_kwh)
