"""The worker's entry point."""

from jobs.execute import execute
from routing.models import RoutingRun


def solve_run(run_id: int) -> None:
    # Only a worker needs the solvers, and they are slow to import.
    from routing.services import solving

    execute(RoutingRun, run_id, solving.solve_run)
