"""Plans of duties for the tests of pages and services."""

from duties.services.plans import Options, start_plan


def finished_plan(run, run_tasks, **options):
    with run_tasks():
        plan = start_plan(run, Options(**{"time_limit": 1} | options))
    plan.refresh_from_db()
    return plan
