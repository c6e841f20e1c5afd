"""The worker's entry points."""

from celery.signals import worker_ready

from jobs.execute import execute
from jobs.recovery import keep_watch
from scheduling.models import Run

worker_ready.connect(keep_watch)  # over every kind of run


def solve_run(run_id: int) -> None:
    # Only a worker needs the solvers, and they are slow to import.
    from scheduling.services import solving

    execute(Run, run_id, solving.solve_run)
