"""Moves kilometres from diesel buses to electric ones, at the same fleet size."""

import math

from scheduling.engine.annealing.allot import with_fewer_diesel
from scheduling.engine.annealing.cooling import AnnealProfile, CoolingSchedule
from scheduling.engine.methods.auto.chain import Chain
from scheduling.engine.methods.auto.improve import FIRST_COOLING, ever_longer, improve
from scheduling.engine.objective import CostWeights
from scheduling.engine.solution.plan import Plan

# Missing energy must cost more than the diesel km that it would save, or batteries would never fill up.
ELECTRIFYING = AnnealProfile(
    CoolingSchedule(hot=1.0, cold=0.05, first_penalty=6, last_penalty=400),
    CostWeights(plug_kwh=0.3, session=0.02, diesel_km=5.0),
    rebuild_share=0.03,
)
# Beside diesel buses, batteries are used to the full, and a plan that fell short would recover by losing electric km.
CAREFUL = AnnealProfile(
    CoolingSchedule(hot=0.2, cold=0.003, first_penalty=1e8, last_penalty=1e9),
    CostWeights(plug_kwh=0.02, session=0.02, diesel_km=1e3),
    rebuild_share=0.1,
)


def electrify(chain: Chain, deadline: float) -> None:
    if chain.best.diesel_km == 0 or chain.search.problem.bus.diesel:
        return
    improve(chain, CAREFUL, FIRST_COOLING / 2, deadline)
    _replace_diesel_buses(chain, chain.best.vehicles, FIRST_COOLING, deadline)
    for moves_per_trip, soon in ever_longer(chain, deadline, lambda: chain.best.diesel_km):
        if moves_per_trip < math.inf:
            _replace_diesel_buses(chain, 1, moves_per_trip, soon)
        _shift_trips(chain, chain.best.plan, moves_per_trip, soon)
        improve(chain, CAREFUL, moves_per_trip / 4, deadline)


def _replace_diesel_buses(chain: Chain, stride: int, moves_per_trip: float, deadline: float) -> None:
    """Replaces as many diesel buses at once as there are electric ones to spare, and half as many after a miss."""
    while stride and not chain.is_over(deadline):
        plan, stride = with_fewer_diesel(chain.search.problem, chain.best.plan, stride)
        if stride and not _shift_trips(chain, plan, moves_per_trip, deadline):
            stride //= 2


def _shift_trips(chain: Chain, plan: Plan, moves_per_trip: float, deadline: float) -> bool:
    """Anneals with the plan's own buses, since it would otherwise take more electric ones than it can charge."""
    with chain.annealer.keeping_its_buses():
        return improve(chain, ELECTRIFYING, moves_per_trip, deadline, plan)
