import pytest
from django.urls import reverse

from tests.scheduling.scenarios import queued_scenario


@pytest.fixture
def url(operator):
    return lambda name, *arguments: reverse(f"scheduling:{name}", args=[operator.slug, *arguments])


@pytest.fixture
def solve(feed, run_tasks):
    def solved_scenario(**changes):
        with run_tasks():
            return queued_scenario(feed, **changes)

    return solved_scenario


@pytest.fixture
def scenario(solve):
    return solve()


@pytest.fixture
def winter(scenario):
    return scenario.runs.get(season="winter")
