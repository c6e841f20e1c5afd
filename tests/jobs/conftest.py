"""The life cycle is abstract, so it is tested on the scheduling app's runs."""

import pytest

from scheduling.models import Run, Scenario


@pytest.fixture
def run(operator):
    feed = operator.feeds.create(name="feed")
    scenario = Scenario.objects.create(
        operator=operator, feed=feed, day="2026-01-05", trip_count=1, seasons=[], time_limit=1,
        detour_factor=1, deadhead_speed_kmh=1,
    )  # fmt: skip
    return Run.objects.create(
        operator=operator, scenario=scenario, consumption_factor=1, battery_factor=1, time_limit=1
    )


@pytest.fixture
def sent(monkeypatch):
    """The wake-ups that were sent to the broker."""
    messages = []
    monkeypatch.setattr("jobs.tasks.take_turns.delay", lambda: messages.append("wake up"))
    return messages
