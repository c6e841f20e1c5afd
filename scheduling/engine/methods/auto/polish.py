"""Cuts the empty kilometres of the best plan, at the same fleet size."""

from dataclasses import replace

from scheduling.engine.annealing.annealer import CoolingSchedule
from scheduling.engine.methods.auto.chain import Chain
from scheduling.engine.methods.auto.electrify import CAREFUL
from scheduling.engine.methods.auto.improve import FIRST_COOLING, WORTHWHILE, ever_longer, improve

NO_MORE_DIESEL = 1e6  # as the price of a km

# A gentle cooling never strays far from validity, which a plan with scarce plugs might not regain.
GENTLE = CoolingSchedule(
    hot=0.04,
    cold=0.002,
    first_penalty=20,
    last_penalty=1000,
    plug_price=0.02,
    session_km=0.02,
    rebuild_share=0.2,
    diesel_km=NO_MORE_DIESEL,
)
THOROUGH = CoolingSchedule(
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
LESS_INTERLINING = CoolingSchedule(
    hot=1e-6,
    cold=1e-7,
    first_penalty=1e9,
    last_penalty=1e9,
    session_km=4e-5,
    route_change_km=2e-5,
    rebuild_share=0.1,
    diesel_km=1e3,
)

RECOMBINING_COOLING, RECOMBINING_PATIENCE = 1500, 8
INTERLINING_MOVES = 600


def polish(chain: Chain, deadline: float) -> None:
    thorough, gentle = (CAREFUL, replace(CAREFUL, hot=GENTLE.hot)) if chain.best.diesel_km else (THOROUGH, GENTLE)
    improve(chain, gentle, FIRST_COOLING / 2, deadline)
    if chain.pool.suits(chain.annealer):
        _polish_by_recombining(chain, deadline)
        return
    for moves_per_trip, soon in ever_longer(chain, deadline, lambda: chain.best.deadhead_km):
        improve(chain, thorough, moves_per_trip, soon)
        improve(chain, gentle, moves_per_trip / 4, deadline)


def _polish_by_recombining(chain: Chain, deadline: float) -> None:
    """Many short coolings fill the pool with more varied blocks than a few long ones."""
    fruitless, patience = 0, RECOMBINING_PATIENCE * chain.patience
    while fruitless < patience and chain.best.deadhead_km > 0 and not chain.is_over(deadline):
        km = chain.best.deadhead_km
        for cooling in (THOROUGH, BOLD, GENTLE):
            improve(chain, cooling, RECOMBINING_COOLING * (1 + fruitless), deadline)
        chain.pool.recombine(chain.search, chain.best, deadline)
        fruitless = fruitless + 1 if chain.best.deadhead_km > km * (1 - WORTHWHILE / 10) else 0


def reduce_interlining(chain: Chain, deadline: float) -> None:
    """Fewer changes of route and fewer sessions, where that costs no distance."""
    annealer = chain.annealer
    annealer.load(chain.best.plan)
    if list(chain.cool(LESS_INTERLINING, INTERLINING_MOVES, deadline))[-1:] == [True]:
        chain.search.offer(annealer.plan())
