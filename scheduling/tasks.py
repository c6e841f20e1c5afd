"""The worker's entry point."""

from jobs.execute import execute
from scheduling.models import Run


def solve_run(run_id: int) -> None:
    # Only a worker needs the solvers, and they are slow to import.
    from scheduling.services import solving

    execute(Run, run_id, solving.solve_run)
