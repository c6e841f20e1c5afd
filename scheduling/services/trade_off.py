"""The trade-off of a run for cost: its problem and season, solved again with other numbers of buses.

Each point is a scenario with one run, so its schedule has every page and download. Lists leave these scenarios out.
"""

import gzip
import json
from dataclasses import replace
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet

from jobs.models import ACTIVE, Status
from jobs.queue import cancel
from jobs.recovery import recover
from scheduling.engine.methods.registry import DEFAULT_METHOD
from scheduling.models import FrozenProblem, Run, Scenario
from scheduling.services.defaults import NAME_LENGTH
from scheduling.services.frozen import problem_json, scenario_problem
from scheduling.services.scenarios import start_runs
from scheduling.summaries.figures import counted
from scheduling.summaries.trade_off import Point, fleet_sizes, why_unmet
from turnus.base.errors import InputError


def origin_of(run: Run) -> Run:
    """Returns the run that the trade-off starts from, which is this one unless it is itself a point."""
    return run.scenario.trade_off_of or run


def why_no_trade_off(origin: Run) -> str:
    """Returns a sentence on why no trade-off can start from this run, or "" if one can."""
    settings = origin.scenario.settings
    if origin.is_audit:
        return "An audit keeps today's blocks, so it has no number of buses to vary."
    if not settings.minimises_cost:
        return "This scenario looks for the fewest buses. Try a variant whose goal is the least cost."
    if origin.is_active or not origin.vehicles:
        return "A trade-off starts from a run that has ended with a schedule."
    if origin.figures.get("unserved") and origin.vehicles == settings.max_vehicles:
        return "This run leaves trips unserved within its cap on buses. Try a variant without the cap."
    return ""


def planned_sizes(origin: Run) -> list[int]:
    """Returns the numbers of buses to solve for, which leave out the run's own."""
    assert origin.vehicles is not None
    served = origin.scenario.trip_count - origin.figures.get("unserved", 0)
    counts = [bus.count for bus in scenario_problem(origin.scenario).vehicle_types]
    most = served if None in counts else min(served, sum(count or 0 for count in counts))
    return fleet_sizes(origin.lower_bound or origin.vehicles, origin.vehicles, most)


@transaction.atomic
def start_trade_off(origin: Run, author: User | None = None) -> None:
    """Queues the points that are missing, and again those that were cancelled or failed. Raises InputError."""
    Scenario.objects.select_for_update().get(pk=origin.scenario_id)  # so that a double click starts them once
    if reason := why_no_trade_off(origin):
        raise InputError(reason)
    existing, problem = point_runs(origin), json.loads(problem_json(origin.scenario))
    for buses in sorted(planned_sizes(origin), key=lambda buses: abs(buses - (origin.vehicles or 0))):  # nearest first
        if buses not in existing:
            start_runs(_save_point(origin, problem, buses, author))
        elif existing[buses].status in (Status.CANCELLED, Status.FAILED):
            start_runs(existing[buses].scenario)


@transaction.atomic
def cancel_trade_off(origin: Run) -> None:
    for run in _runs(origin).filter(status__in=ACTIVE):
        cancel(run)


def point_runs(origin: Run) -> dict[int, Run]:
    """Returns the latest run for each number of buses, after recovering any that is abandoned."""
    for run in _runs(origin).filter(status__in=ACTIVE):
        recover(run)
    return {run.scenario.other_settings["max_vehicles"]: run for run in _runs(origin).order_by("number")}


def trade_off_points(origin: Run) -> list[Point]:
    """Returns the points by number of buses, with the run itself among them, or none if none was started."""
    runs = point_runs(origin)
    if not runs:
        return []
    assert origin.vehicles is not None
    runs[origin.vehicles] = origin
    return [_point(origin, buses, runs[buses]) for buses in sorted(runs)]


def _runs(origin: Run) -> QuerySet[Run]:
    return Run.objects.in_brief().filter(scenario__trade_off_of=origin, scenario__twin_of=None)


def _save_point(origin: Run, problem: dict[str, Any], buses: int, author: User | None) -> Scenario:
    """Saves a copy of the problem file. The charging events stay the origin's, as a city's take seconds to copy."""
    source = origin.scenario
    fleet = {"max_vehicles": buses, "exact_vehicles": True}
    ending = f", {counted(buses, 'bus', 'buses')}"
    own: dict[str, Any] = {
        "id": None,
        "name": source.name[: NAME_LENGTH - len(ending)] + ending,
        "seasons": [season for season in source.seasons if season["name"] == origin.season],
        "method": DEFAULT_METHOD,  # the others search for their own number of buses
        "params": origin.params if origin.method == DEFAULT_METHOD else {},
        "twin_of_id": None,
        "trade_off_of_id": origin.pk,
        "created_by_id": author.pk if author else None,
        **source.settings.model_copy(update=fleet).holder_fields(),
    }
    point = Scenario.objects.create(**Scenario.objects.values().get(pk=source.pk) | own)
    content = json.dumps(problem | fleet | {"name": point.name}, ensure_ascii=False).encode()
    FrozenProblem.objects.create(scenario=point, gzipped_json=gzip.compress(content, 1))
    return point


def _point(origin: Run, buses: int, run: Run) -> Point:
    point = Point(buses, run, is_origin=run == origin)
    if run.is_active or run.vehicles is None:
        return point
    figures = run.figures
    if reason := why_unmet(buses, run.vehicles, figures["unserved"] - origin.figures["unserved"]):
        return replace(point, why_unmet=reason)
    return replace(
        point,
        cost=figures["cost"],
        paid_hours=figures["paid_hours"],
        late_minutes=figures["breakdown"]["planned"]["late_minutes"],
        late_percent=figures["late_percent"],
    )
