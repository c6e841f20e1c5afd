"""The default: annealing over ruin and recreate, and then PyVRP where it covers the problem."""

from routing.vrp.methods.with_pyvrp import improve_with_pyvrp
from routing.vrp.plan import Plan
from routing.vrp.search import BATCH_STEPS, Search, cooled

HOT, WARM = 1.0, 0.2
STEPS_A_PAIR = 15  # of stops in one cooling. Several such coolings beat a single longer one.
ANNEALING_SHARE, PYVRP_SHARE = 0.6, 0.3  # of the time limit


def run(search: Search) -> None:
    limit = search.control.time_limit
    _anneal_afresh(search, until=ANNEALING_SHARE * limit)
    if search.problem.travel.is_steady and search.goes_on():
        search.control.stage = "Improving with PyVRP"
        improve_with_pyvrp(search, until=(ANNEALING_SHARE + PYVRP_SHARE) * limit)
    search.control.stage = "Polishing"
    while search.goes_on():
        _anneal(search, search.best, WARM, until=limit)


def _anneal_afresh(search: Search, until: float) -> None:
    search.control.stage = "Annealing"
    while search.control.seconds < until and search.goes_on():
        _anneal(search, search.repaired([]), HOT, until)


def _anneal(search: Search, plan: Plan, temperature: float, until: float) -> None:
    """Cools by steps, or by the clock if that runs out first."""
    control, steps = search.control, STEPS_A_PAIR * len(search.stops) ** 2
    began = control.seconds
    search.repaired(plan.routes)
    for done in range(0, steps, BATCH_STEPS):
        if not search.goes_on() or (now := control.seconds) >= until:
            return
        search.advance(BATCH_STEPS, cooled(temperature, max(done / steps, (now - began) / (until - began))))
