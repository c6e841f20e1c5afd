"""Runs that come from another run's result: a longer search, and a schedule that was edited by hand."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.utils import timezone

from jobs.models import ACTIVE, Status
from jobs.queue import enqueue
from scheduling.engine.locks import NO_LOCKS, Locks
from scheduling.engine.methods.registry import DEFAULT_METHOD
from scheduling.engine.result import Result, UnservedTrip
from scheduling.engine.schedule import Schedule
from scheduling.engine.verify import verify
from scheduling.models import Run, Scenario
from scheduling.services.counterparts import start_counterpart
from scheduling.services.frozen import with_feed_warnings
from scheduling.services.results import save_result, solved_problem
from turnus.base.errors import InputError
from turnus.base.limits import MAX_TIME_LIMIT_SECONDS

LONGER = 2  # a longer search takes so many times the time limit of the run before, unless it is given one


def can_search_longer(run: Run) -> bool:
    return run.has_result and not run.is_active and not run.is_audit


def longer_time_limit(run: Run) -> float:
    """Returns the seconds that a longer search takes by default."""
    return min(LONGER * run.time_limit, MAX_TIME_LIMIT_SECONDS)


@transaction.atomic
def search_longer(run: Run, time_limit: float | None = None) -> Run:
    """Queues a run that starts from this one's schedule and keeps its locks. Raises InputError."""
    if not can_search_longer(run):
        raise InputError("A longer search goes on from a run that has ended with a schedule, and not from an audit.")
    seconds = longer_time_limit(run) if time_limit is None else time_limit
    if not 1 <= seconds <= MAX_TIME_LIMIT_SECONDS:
        raise InputError(f"The time limit must be from 1 to {MAX_TIME_LIMIT_SECONDS:,} seconds.")
    Scenario.objects.select_for_update().get(pk=run.scenario_id)  # so that a double click starts one
    if under_way := run.continuations.filter(status__in=ACTIVE).first():
        return under_way
    longer = _next_run(
        run,
        run.scenario,
        time_limit=seconds,
        seed=run.seed + 1,  # the same seed would repeat the moves that were tried
        locks=run.locks,
        is_edited=run.is_edited and bool(Locks.from_json(run.locks)),
    )
    enqueue(longer)
    return longer


@transaction.atomic
def store_edited(
    source: Run,
    schedule: Schedule,
    *,
    unserved: Sequence[UnservedTrip] = (),
    locks: Locks = NO_LOCKS,
    notes: Sequence[str] = (),
    dropped_links: Sequence[Sequence[str]] = (),
    by_hand: bool = True,
) -> Run:
    """Stores the schedule as a finished run of the source's season. Raises InputError unless it is valid.

    An audit's scenario holds no fleets, so a schedule that began as today's blocks goes to its counterpart.
    `dropped_links` are set aside as well as those that the source's solve set aside. A schedule that was not changed
    `by_hand` has the source's time to solve, and counts as edited only if the source does.
    """
    if not source.has_result:
        raise InputError("The run that this schedule was copied from has no result.")
    scenario = start_counterpart(source.scenario) if source.is_audit else source.scenario
    Scenario.objects.select_for_update().get(pk=scenario.pk)
    now, dropped = timezone.now(), [*source.details.get("dropped_links", ()), *dropped_links]
    run = _next_run(
        source,
        scenario,
        time_limit=source.time_limit,
        seed=source.seed,
        locks=locks.to_json(),
        is_edited=by_hand or source.is_edited,
        status=Status.DONE,
        started_at=now,
        finished_at=now,
        details={"dropped_links": dropped} if dropped else {},
    )
    seconds = 0.0 if by_hand else source.seconds
    result = Result(solved_problem(run), schedule, run.method, run.seed, source.diesel_vehicles or 0, 0, seconds)
    if violations := verify(result.problem, schedule, [trip.trip_id for trip in unserved]):
        raise InputError(f"Only a valid schedule can become a result: {violations[0]}.")
    result = replace(result, unserved=tuple(unserved), notes=tuple(notes), details=run.details, is_edited=run.is_edited)
    save_result(run, with_feed_warnings(run, with_bounds_of(source, result)))
    return run


def with_bounds_of(earlier: Run, result: Result) -> Result:
    """Returns the result with the bounds that an earlier run proved for the same problem, where they are higher."""
    cost_bound, lower_bound = earlier.figures.get("cost_bound"), max(result.lower_bound, earlier.lower_bound or 0)
    serves_the_same = {trip_id for trip_id, _ in earlier.unserved} == {trip.trip_id for trip in result.unserved}
    if cost_bound is not None and serves_the_same:
        result = replace(result, cost_bound=max(cost_bound, result.cost_bound or 0.0))
    return replace(result, lower_bound=lower_bound)


def _next_run(source: Run, scenario: Scenario, **columns: Any) -> Run:
    """Creates the season's next run in the scenario. Only the default method keeps locks, so it is the one used."""
    numbers = scenario.runs.filter(season=source.season).values_list("number", flat=True)
    return scenario.runs.create(
        operator_id=source.operator_id,
        continues=source,
        number=max(numbers, default=0) + 1,
        **Run.season_columns(source.engine_season()),
        method=DEFAULT_METHOD,
        params=source.params if source.method == DEFAULT_METHOD else {},
        **columns,
    )
