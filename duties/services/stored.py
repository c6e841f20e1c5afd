"""A plan's duties, to and from its rows."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.shortcuts import get_object_or_404

from duties.engine.feedback import Saving
from duties.engine.figures import summary_of
from duties.engine.result import DutyResult
from duties.models import DutyPlan, StoredDuties
from duties.services.packing import Unpacked, pack, unpack
from jobs.attempt import Attempt
from scheduling.engine.result import Result
from scheduling.engine.schedule import Schedule
from scheduling.models import Run
from scheduling.services.results import load_result


def store_duties(
    attempt: Attempt[DutyPlan],
    result: DutyResult,
    changed_blocks: Schedule | None = None,
    saving: Mapping[str, Any] | None = None,
) -> None:
    """Replaces the plan's duties, unless the plan has been deleted or handed to another worker."""
    result = replace(result, seconds=attempt.earlier_seconds + result.seconds)
    content = pack(result, changed_blocks)
    columns = {"summary": summary_of(result), "blocks_changed": changed_blocks is not None, "saving": saving or {}}
    with transaction.atomic():
        if attempt.update(**columns):
            StoredDuties(plan_id=attempt.run.pk, content=content).save()


def store_copy(plan: DutyPlan, duties: DutyResult, run: Run) -> None:
    """Gives a run a finished plan with another plan's options and duties. The run's own blocks must be theirs."""
    kept = "operator rule_set_key frozen_rules relief_points time_limit seed status summary started_at finished_at"
    copy = run.duty_plans.create(**{name: getattr(plan, name) for name in kept.split()})
    StoredDuties.objects.create(plan=copy, content=pack(duties))


def load_duties(plan: DutyPlan) -> DutyResult:
    """Returns the duties of a plan that has a result."""
    return _unpacked(plan).duties


def load_blocks(plan: DutyPlan) -> Result:
    """Returns the run's result with the blocks that the plan's duties drive."""
    return load_both(plan)[1] if plan.blocks_changed else load_result(plan.run)


def load_both(plan: DutyPlan) -> tuple[DutyResult, Result]:
    """Returns the duties and their blocks from one reading, so that they match even while a search changes both."""
    duties, changed = _unpacked(plan)
    blocks = load_result(plan.run)
    return duties, blocks if changed is None else replace(blocks, schedule=changed, night=None)


def load_saving(plan: DutyPlan) -> Saving | None:
    """Returns None unless the plan has tried to suit the blocks."""
    return Saving.from_json(plan.saving) if plan.saving else None


def _unpacked(plan: DutyPlan) -> Unpacked:
    return unpack(bytes(get_object_or_404(StoredDuties, plan=plan).content))  # it may just have been deleted
