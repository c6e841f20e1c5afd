"""Plans of duties for the tests of pages and services."""

from dataclasses import replace
from unittest.mock import patch

from duties.engine.feedback import JointCost, Saving, plan_duties
from duties.services.plans import Options, start_plan
from jobs.attempt import Attempt
from scheduling.engine.schedule import Schedule

SEARCH_SECONDS = 0.05  # the shortest time limit that a user may give is longer than a test needs


def brief_search():
    return patch.object(Attempt, "time_left", return_value=SEARCH_SECONDS)


def finished_plan(run, run_tasks, **options):
    with brief_search(), run_tasks():
        plan = start_plan(run, Options(**{"time_limit": 1} | options))
    plan.refresh_from_db()
    return plan


def plan_with_changed_blocks(run, run_tasks):
    """Whether a brief search finds a swap depends on the machine, so this gives the blocks new names instead."""

    def plan_for_renamed_blocks(problem, schedule, *arguments, **options):
        renamed = Schedule(tuple(replace(block, id=f"New {block.id}") for block in schedule.blocks))
        planned = plan_duties(problem, renamed, *arguments, **options | {"suit_blocks": False, "on_progress": None})
        after = JointCost(duties=4, uncovered=0, paid_hours=24, driver_cost=720, bus_cost=500, penalty_minutes=0)
        saving = Saving(
            before=after.model_copy(update={"paid_hours": 25, "driver_cost": 750}),
            after=after,
            changed_blocks=[block.id for block in renamed.blocks],
            swaps=1,
            paid_hour=30,
            currency="EUR",
            placeholder_prices=False,
        )
        return planned._replace(saving=saving)

    with patch("duties.services.solving.plan_duties", plan_for_renamed_blocks):
        return finished_plan(run, run_tasks, suit_blocks=True)
