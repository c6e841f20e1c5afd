"""What the web side does with a plan of duties: start it, look it up, cancel it, delete it and save its blocks."""

from collections.abc import Collection
from typing import NamedTuple

from django.db import transaction
from django.shortcuts import get_object_or_404

from duties.charts.wording import suited_note
from duties.engine.places import ReliefPlace, relief_places
from duties.models import DutyPlan
from duties.services.rule_sets import offered_sets, usual_key
from duties.services.stored import load_both, store_copy
from jobs.lookup import get_watched
from jobs.models import ACTIVE
from jobs.queue import cancel, enqueue
from operators.models import Operator
from scheduling.engine.locks import Locks
from scheduling.models import Run
from scheduling.services.continuing import store_edited
from scheduling.services.frozen import run_outline
from turnus.base.errors import InputError
from turnus.base.limits import MAX_TIME_LIMIT_SECONDS

TIME_LIMITS = ((100, 10.0), (500, 30.0), (1500, 60.0), (4000, 120.0))  # up to so many trips, so many seconds
LONGEST_USUAL_TIME_LIMIT = 300.0


class Options(NamedTuple):
    """What a planner may choose. The defaults are those of one click."""

    rule_set: str = ""  # a key, or "" for the set that the operator used last
    relief_points: Collection[str] | None = None  # ids of terminals, or None for all; a depot always is one
    time_limit: float | None = None
    seed: int = 0
    suit_blocks: bool = False


ONE_CLICK = Options()


def why_no_duties(run: Run) -> str:
    """Returns why the run's blocks cannot be cut into duties, or "" if they can."""
    if run.is_audit:
        return "An audit holds only the blocks that can go electric. Plan duties for an optimised or edited schedule."
    if run.is_active:
        return "The blocks may still change. Plan duties once the run has ended."
    if not run.vehicles:
        return "This run has no blocks to cut into duties."
    return ""


def usual_time_limit(run: Run) -> float:
    trips = run.scenario.trip_count
    return next((seconds for most, seconds in TIME_LIMITS if trips <= most), LONGEST_USUAL_TIME_LIMIT)


def places_of(run: Run) -> list[ReliefPlace]:
    """Returns the depots, which always are relief points, and the terminals, which may be."""
    return relief_places(run_outline(run))


@transaction.atomic
def start_plan(run: Run, options: Options = ONE_CLICK) -> DutyPlan:
    """Queues a plan, or returns the one that is under way with the same options. Raises InputError."""
    if reason := why_no_duties(run):
        raise InputError(reason)
    key = options.rule_set or usual_key(run.operator)
    offered = offered_sets(run.operator).get(key)
    if offered is None:
        raise InputError(f"There is no set of rules with the key “{key}”.")
    seconds = usual_time_limit(run) if options.time_limit is None else options.time_limit
    if not 1 <= seconds <= MAX_TIME_LIMIT_SECONDS:
        raise InputError(f"The time limit must be from 1 to {MAX_TIME_LIMIT_SECONDS:,} seconds.")
    columns = {
        "rule_set_key": key,
        "frozen_rules": offered.rules.model_dump(mode="json"),
        "relief_points": _relief_points(run, options.relief_points),
        "time_limit": seconds,
        "seed": options.seed,
        "suit_blocks": options.suit_blocks,
    }
    get_object_or_404(run.row().select_for_update().only("pk"))  # so that a double click starts one
    for plan in run.duty_plans.filter(status__in=ACTIVE, cancel_requested=False):
        if all(getattr(plan, name) == value for name, value in columns.items()):
            return plan
    plan = run.duty_plans.create(operator=run.operator, **columns)
    enqueue(plan)
    return plan


def get_plan(operator: Operator, pk: int) -> DutyPlan:
    return get_watched(DutyPlan.objects.select_related("operator", "run__operator", "run__scenario"), operator, pk)


def cancel_plan(plan: DutyPlan) -> None:
    """A search that has begun stops, and keeps its best duties."""
    cancel(plan)


def delete_plan(plan: DutyPlan) -> None:
    """A search that has begun stops. Blocks that were saved as a result stay."""
    plan.delete()


@transaction.atomic
def save_suited_blocks(plan: DutyPlan) -> Run:
    """Returns the plan's changed blocks as a further run with the same duties, stored once. Raises InputError."""
    plan = get_object_or_404(plan.row().select_for_update())
    if plan.is_active or not plan.blocks_changed:
        raise InputError("Only a plan that has ended, and has changed the blocks, has blocks to save.")
    if plan.suited_run is None:
        duties, blocks = load_both(plan)
        notes, locks = [suited_note(plan.rules)], Locks.from_json(plan.run.locks)
        plan.suited_run = store_edited(
            plan.run, blocks.schedule, unserved=blocks.unserved, locks=locks, notes=notes, by_hand=False
        )
        store_copy(plan, duties, plan.suited_run)
        plan.save(update_fields=["suited_run"])
    return plan.suited_run


def _relief_points(run: Run, chosen: Collection[str] | None) -> list[str] | None:
    if chosen is None:
        return None
    places = places_of(run)
    if unknown := sorted(set(chosen) - {place.id for place in places}):
        raise InputError(f"No trip of this run begins or ends at “{unknown[0]}”, so it cannot be a relief point.")
    terminals = {place.id for place in places if not place.is_depot}
    return None if terminals <= set(chosen) else sorted(terminals & set(chosen))
