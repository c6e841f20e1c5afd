"""The worker's entry point."""

from jobs.execute import execute
from sizing.models import Study


def run_study(study_id: int) -> None:
    # Only a worker needs the solvers, and they are slow to import.
    from sizing.services import studying

    execute(Study, study_id, studying.run_study)
