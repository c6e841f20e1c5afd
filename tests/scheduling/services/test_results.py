"""A stored result loads as it was solved."""

from dataclasses import replace

import pytest

from jobs.attempt import Attempt
from scheduling.engine.model.problem_file import problem_from_dict
from scheduling.engine.verify import verify
from scheduling.models import FrozenProblem, Run
from scheduling.services.frozen import freeze
from scheduling.services.results import load_result, store_result
from tests.scheduling.engine.audit.cases import audited, loops
from tests.scheduling.engine.parked_day import PARKED, PRICES, parked_problem, parked_result
from tests.scheduling.engine.problems import line_document
from tests.scheduling.scenarios import queued_run


@pytest.fixture
def reloaded(feed):
    def store_and_load(problem, result):
        run = queued_run(feed)
        FrozenProblem.objects.filter(scenario=run.scenario).delete()
        run.scenario.charging_events.all().delete()
        freeze(run.scenario, problem)
        Run.objects.filter(pk=run.pk).update(
            method=result.method, season="spring", consumption_factor=1, battery_factor=1
        )
        store_result(Attempt.claim(Run, run.pk), result)
        return load_result(Run.objects.get(pk=run.pk))

    return store_and_load


def test_parking_and_the_cost_bound_are_kept(reloaded):
    result = parked_result(parked_problem(costs=PRICES), cost_bound=390.125)
    loaded = reloaded(result.problem, result)
    assert (loaded.schedule, loaded.cost_bound, loaded.summary()) == (PARKED, 390.125, result.summary())


def test_a_dropped_link_stays_dropped(reloaded):
    kept = {"early": {"next": "second"}}
    result = replace(parked_result(parked_problem(kept)), details={"dropped_links": [["late", "early"]]})
    loaded = reloaded(parked_problem(kept | {"late": {"next": "early"}}), result)
    assert (loaded.problem.trips.next, loaded.cost_bound) == (("second", "", ""), None)


@pytest.mark.slow
def test_an_audit_loads_without_the_rules_that_it_ignores(reloaded):
    document = line_document([*loops("a", (6, 20)), *loops("b", (6, 20))]) | {"max_vehicles": 1, "costs": PRICES}
    loaded = reloaded(problem_from_dict(document), audited(document))
    assert (loaded.schedule.vehicles, verify(loaded.problem, loaded.schedule)) == (2, [])
