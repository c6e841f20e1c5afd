"""Cuts the empty kilometres of the best plan, at the same fleet size."""

from dataclasses import replace

from scheduling.engine.annealing.cooling import AnnealProfile, CoolingSchedule
from scheduling.engine.methods.auto.chain import Chain
from scheduling.engine.methods.auto.electrify import CAREFUL
from scheduling.engine.methods.auto.improve import FIRST_COOLING, WORTHWHILE, ever_longer, improve
from scheduling.engine.objective import CostWeights

NO_MORE_DIESEL = 1e6  # as the price of a km

# A gentle cooling never strays far from validity, which a plan with scarce plugs might not regain.
GENTLE = AnnealProfile(
    CoolingSchedule(hot=0.04, cold=0.002, first_penalty=20, last_penalty=1000),
    CostWeights(plug_kwh=0.02, session=0.02, diesel_km=NO_MORE_DIESEL),
    rebuild_share=0.2,
)
THOROUGH = AnnealProfile(
    CoolingSchedule(hot=0.2, cold=0.01, first_penalty=2, last_penalty=100),
    CostWeights(plug_kwh=0.02, session=0.02, diesel_km=NO_MORE_DIESEL),
    rebuild_share=0.3,
)
CAREFUL_AND_GENTLE = replace(CAREFUL, cooling=replace(CAREFUL.cooling, hot=GENTLE.cooling.hot))
# A bold one gets out of deeper local minima, but only short blocks cool down from it in time.
BOLD = replace(THOROUGH, cooling=CoolingSchedule(hot=0.6, cold=0.03, first_penalty=12, last_penalty=100))
# Its prices are all below the metre to which distances are given, so it gives up no distance.
LESS_INTERLINING = AnnealProfile(
    CoolingSchedule(hot=1e-6, cold=1e-7, first_penalty=1e9, last_penalty=1e9),
    CostWeights(session=4e-5, route_change=2e-5, diesel_km=1e3),
    rebuild_share=0.1,
)

RECOMBINING_COOLING, RECOMBINING_PATIENCE = 1500, 8
INTERLINING_MOVES = 600


def polish(chain: Chain, deadline: float) -> None:
    thorough, gentle = (CAREFUL, CAREFUL_AND_GENTLE) if chain.best.diesel_km else (THOROUGH, GENTLE)
    improve(chain, gentle, FIRST_COOLING / 2, deadline)
    if chain.pool.suits(chain.annealer):
        _polish_by_recombining(chain, deadline)
        return
    for moves_per_trip, soon in ever_longer(chain, deadline, lambda: chain.best.score.cost):
        improve(chain, thorough, moves_per_trip, soon)
        improve(chain, gentle, moves_per_trip / 4, deadline)


def _polish_by_recombining(chain: Chain, deadline: float) -> None:
    """Recombines the blocks of many short coolings, which are more varied than those of a few long ones."""
    fruitless, patience = 0, RECOMBINING_PATIENCE * chain.patience
    while fruitless < patience and chain.best.score.cost > 0 and not chain.is_over(deadline):
        to_beat = chain.best.score.improved_by(WORTHWHILE / 10)
        for profile in (THOROUGH, BOLD, GENTLE):
            improve(chain, profile, RECOMBINING_COOLING * (1 + fruitless), deadline)
        chain.pool.recombine(chain.search, chain.best, deadline)
        fruitless = 0 if chain.best.score < to_beat else fruitless + 1


def reduce_interlining(chain: Chain, deadline: float) -> None:
    """Looks for fewer changes of route and fewer sessions, where that costs no distance."""
    annealer = chain.annealer
    annealer.load(chain.best.plan)
    if list(chain.cool(LESS_INTERLINING, INTERLINING_MOVES, deadline))[-1:] == [True]:
        chain.search.offer(annealer.plan())
