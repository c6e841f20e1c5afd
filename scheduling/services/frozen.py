"""A scenario's inputs, as they were when it was saved."""

import gzip
import json
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from django.db.models import Count

from imports.storage import load_feed_data
from scheduling.engine.model.charging import charging_events
from scheduling.engine.model.problem_file import problem_from_dict, problem_to_dict
from scheduling.engine.problem import Problem
from scheduling.engine.result import Result
from scheduling.exports.feed.conflicts import feed_warnings
from scheduling.models import ChargingEvent, FrozenProblem, Run, Scenario
from turnus.base.seasons import Season


class ChargerSummary(NamedTuple):
    place: str
    plugs: int
    power_kw: float
    events: int


def freeze(scenario: Scenario, problem: Problem) -> None:
    content = json.dumps(problem_to_dict(problem), ensure_ascii=False).encode()
    frozen = FrozenProblem.objects.create(scenario=scenario, gzipped_json=gzip.compress(content, 3))
    # Reading it back refuses now, and not in the worker, what no problem file may hold.
    events = charging_events(_parse(bytes(frozen.gzipped_json)))
    ChargingEvent.objects.bulk_create(
        ChargingEvent(scenario_id=scenario.pk, charger=charger, time=time)
        for charger, times in events.items()
        for time in times.tolist()
    )


def problem_json(scenario: Scenario) -> bytes:
    return gzip.decompress(_stored(scenario.pk))


def scenario_problem(scenario: Scenario) -> Problem:
    """The problem before any season's factors."""
    return _parse(_stored(scenario.pk))


def run_problem(run: Run) -> Problem:
    season = Season(run.season, run.consumption_factor, run.battery_factor)
    return _parse(_stored(run.scenario_id)).in_season(season)


def with_feed_warnings(run: Run, result: Result) -> Result:
    """Returns the run's result with a note for each way in which its schedule goes against the feed."""
    warnings = feed_warnings(result, load_feed_data(run.scenario.feed, run.scenario.day))
    return replace(result, notes=(*result.notes, *(f"Warning: {warning}" for warning in warnings)))


def charger_summaries(scenario: Scenario, problem: Problem) -> list[ChargerSummary]:
    events = dict(scenario.charging_events.values_list("charger").annotate(Count("pk")))
    return [
        ChargerSummary(problem.places[site.place].name, site.plugs, site.power_kw, events.get(site.id, 0))
        for site in problem.chargers
    ]


def _stored(scenario_id: int) -> bytes:
    return bytes(FrozenProblem.objects.get(pk=scenario_id).gzipped_json)


@lru_cache(maxsize=4)  # a Problem is immutable, and a planner opens many pages of one scenario
def _parse(gzipped_json: bytes) -> Problem:
    return problem_from_dict(json.loads(gzip.decompress(gzipped_json)))
