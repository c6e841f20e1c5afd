"""The `milp` method."""

from scheduling.engine.methods.milp.limits import check_time
from scheduling.engine.methods.milp.optimiser import Optimiser
from scheduling.engine.methods.milp.params import MilpParams
from scheduling.engine.solution.search import Search


def run(search: Search, params: MilpParams) -> None:
    if not search.stopped:
        check_time(search.problem, params, search.remaining_seconds)
    Optimiser(search, params, search.problem, search.diesel_vehicles).run()
