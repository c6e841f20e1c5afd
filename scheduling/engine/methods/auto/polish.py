"""Cuts the diesel and the empty kilometres of the best plan, at the same fleet size."""

import math
import time
from collections.abc import Callable
from dataclasses import replace
from operator import attrgetter

from scheduling.engine.annealing.annealer import Cooling
from scheduling.engine.fleet.snapshot import new_snapshot, plan_in, save
from scheduling.engine.methods.auto.chain import Chain
from scheduling.engine.search import Incumbent

NO_MORE_DIESEL = 1e6  # as the price of a km

# A gentle cooling never strays far from validity, which a plan with scarce plugs might not regain.
GENTLE = Cooling(
    hot=0.04,
    cold=0.002,
    first_penalty=20,
    last_penalty=1000,
    plug_price=0.02,
    session_km=0.02,
    rebuild_share=0.2,
    diesel_km=NO_MORE_DIESEL,
)
THOROUGH = Cooling(
    hot=0.2,
    cold=0.01,
    first_penalty=2,
    last_penalty=100,
    plug_price=0.02,
    session_km=0.02,
    rebuild_share=0.3,
    diesel_km=NO_MORE_DIESEL,
)
# A bold one gets out of deeper hollows, but only short blocks cool down from it in time.
BOLD = replace(THOROUGH, hot=0.6, cold=0.03, first_penalty=12)
# Its prices are all below the metre to which distances are given, so it gives up no distance.
COMBING = Cooling(
    hot=1e-6,
    cold=1e-7,
    first_penalty=1e9,
    last_penalty=1e9,
    session_km=4e-5,
    route_change_km=2e-5,
    rebuild_share=0.1,
    diesel_km=1e3,
)
# Missing energy must cost more than the diesel km that it would save, or batteries would never fill up.
ELECTRIFYING = Cooling(
    hot=1.0,
    cold=0.05,
    first_penalty=6,
    last_penalty=100,
    plug_price=0.3,
    session_km=0.02,
    rebuild_share=0.1,
    diesel_km=5,
)
# Beside diesel buses, batteries are used to the full, and a plan that fell short would recover by losing electric km.
CAREFUL = replace(THOROUGH, cold=0.003, first_penalty=1e8, last_penalty=1e9, rebuild_share=0.1, diesel_km=1e3)

FIRST_COOLING = 500  # moves for each trip
TELLING_COOLING = 8000
RECOMBINING_COOLING, RECOMBINING_PATIENCE = 1500, 8
COMBING_MOVES = 600
WORTHWHILE = 0.002  # share of the empty km that a cooling must save to count as progress
OFFER_SECONDS = 2.0


def electrify(chain: Chain, deadline: float) -> None:
    if chain.best.diesel_km > 0 and not chain.search.problem.bus.diesel:
        _improve(chain, CAREFUL, FIRST_COOLING / 2, deadline)
        _polish_ever_longer(chain, deadline, ELECTRIFYING, CAREFUL, attrgetter("diesel_km"))


def polish(chain: Chain, deadline: float) -> None:
    if chain.best.diesel_km > 0:
        _polish_ever_longer(chain, deadline, CAREFUL, replace(CAREFUL, hot=GENTLE.hot), attrgetter("deadhead_km"))
        return
    _improve(chain, GENTLE, FIRST_COOLING / 2, deadline)
    if chain.pool.suits(chain.annealer):
        _polish_by_recombining(chain, deadline)
    else:
        _polish_ever_longer(chain, deadline, THOROUGH, GENTLE, attrgetter("deadhead_km"))


def _polish_ever_longer(
    chain: Chain, deadline: float, thorough: Cooling, gentle: Cooling, km_of: Callable[[Incumbent], float]
) -> None:
    """Doubles the cooling until two long ones in a row have saved next to nothing."""
    moves_per_trip, fruitless = float(FIRST_COOLING), 0
    while fruitless < 2 and km_of(chain.best) > 0 and not chain.is_over(deadline):
        km, seconds = km_of(chain.best), deadline - time.monotonic()
        if 3 * moves_per_trip * len(chain.search.problem.trips) * chain.seconds_per_move > seconds:
            moves_per_trip = math.inf  # there is no time for another after it, so it takes what is left
        _improve(chain, thorough, moves_per_trip, deadline - seconds / 10)
        _improve(chain, gentle, moves_per_trip / 4, deadline)
        if moves_per_trip >= TELLING_COOLING * chain.patience:
            fruitless = fruitless + 1 if km_of(chain.best) > km * (1 - WORTHWHILE) else 0
        moves_per_trip *= 2


def _polish_by_recombining(chain: Chain, deadline: float) -> None:
    """Many short coolings fill the pool with more varied blocks than a few long ones."""
    fruitless = 0
    while fruitless < RECOMBINING_PATIENCE * chain.patience and _may_go_on(chain, deadline):
        km = chain.best.deadhead_km
        for cooling in (THOROUGH, BOLD, GENTLE):
            _improve(chain, cooling, RECOMBINING_COOLING * (1 + fruitless), deadline)
        chain.pool.recombine(chain.search, chain.best, deadline)
        fruitless = fruitless + 1 if chain.best.deadhead_km > km * (1 - WORTHWHILE / 10) else 0


def _may_go_on(chain: Chain, deadline: float) -> bool:
    return chain.best.deadhead_km > 0 and not chain.is_over(deadline)


def comb(chain: Chain, deadline: float) -> None:
    """Fewer changes of route and fewer sessions, where that costs no distance."""
    annealer = chain.annealer
    annealer.load(chain.best.plan)
    if list(chain.cool(COMBING, COMBING_MOVES, deadline))[-1:] == [True]:
        chain.search.offer(annealer.plan())


def _improve(chain: Chain, cooling: Cooling, moves_per_trip: float, deadline: float) -> None:
    annealer, kept = chain.annealer, new_snapshot(chain.annealer.fleet)
    annealer.load(chain.best.plan)
    least, is_offered, offered_at = (chain.best.diesel_km, chain.best.deadhead_km), True, time.monotonic()
    for valid in chain.cool(cooling, moves_per_trip, deadline):
        if valid and (annealer.diesel_km, annealer.km + 1e-6) < least:
            least, is_offered = (annealer.diesel_km, annealer.km), False
            save(annealer.fleet, kept)
        # Turning a snapshot into a plan is slow on a large city, so it is done only now and then.
        if not is_offered and time.monotonic() > offered_at + OFFER_SECONDS:
            chain.search.offer(plan_in(kept))
            is_offered, offered_at = True, time.monotonic()
    if not is_offered:
        chain.search.offer(plan_in(kept))
