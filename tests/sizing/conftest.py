from dataclasses import replace
from functools import partial

import pytest
from django.db import transaction

from scheduling.engine.model.problem_file import problem_from_dict
from scheduling.models import FrozenProblem
from scheduling.services.frozen import freeze
from scheduling.tasks import solve_run
from sizing.engine.question import PlugQuestion
from sizing.services.studies import start_study
from tests.clocks import AMPLE_SECONDS
from tests.scheduling.scenarios import queued_scenario, small_feed
from tests.sizing.cases import IMPATIENT, shuttles


@pytest.fixture
@transaction.atomic  # or a worker would take the run before its problem is swapped
def waiting_run(operator):
    """Of three pairs of trips and one plug."""
    scenario = queued_scenario(small_feed(operator), seasons=[operator.seasons.get(name="spring")])
    FrozenProblem.objects.filter(scenario=scenario).delete()
    freeze(scenario, problem_from_dict(shuttles(3, plugs=1)))
    return scenario.runs.get()


@pytest.fixture
def run(waiting_run, monkeypatch):
    """Its studies give up on a trial as soon as they may."""
    monkeypatch.setattr("sizing.services.studying.Solver", partial(replace, IMPATIENT))
    solve_run(waiting_run.pk)
    waiting_run.refresh_from_db()
    return waiting_run


@pytest.fixture
def queued(run):
    return start_study(run, PlugQuestion(fleet=3), time_limit=AMPLE_SECONDS)
