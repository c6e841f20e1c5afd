"""A run for cost whose money can be worked out on paper.

One bus for 250, 230 paid minutes at 30 an hour, 50 empty km at 0.5, a route change for 5 and a session for 2 cost 397.
Today's two blocks overlap, and cost 682: 500 for buses, 264 paid minutes, 90 empty km and a route change.
"""

from scheduling.summaries.figures import run_figures
from tests.scheduling.engine.parked_day import PRICES, parked_problem, parked_result

COSTS = PRICES | {"late_minute": 0, "currency": "EUR"}
TODAY = {"early": {"block": "a"}, "second": {"block": "b"}, "late": {"block": "a"}}
MEASURED = {
    "trip_keys": TODAY | {"early": {"block": "a", "running_seconds": [3600, 3600, 3600, 4200, 4200]}},
    "measured_days": [f"2026-01-0{day}" for day in range(1, 6)],
}


def priced_problem(trip_keys=TODAY, **keys):
    return parked_problem(trip_keys, **{"costs": COSTS} | keys)


def priced_result(cost_bound=390.0, **keys):
    return parked_result(priced_problem(**keys), cost_bound=cost_bound)


def priced_figures(figures=None, **keys):
    return run_figures(priced_result(**keys)).model_copy(update=figures)
