"""The worker's entry point."""

from duties.models import DutyPlan
from jobs.execute import execute


def plan_duties(plan_id: int) -> None:
    # Only a worker needs the solvers, and they are slow to import.
    from duties.services import solving

    execute(DutyPlan, plan_id, solving.solve_plan)
