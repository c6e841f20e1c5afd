from datetime import timedelta

import pytest

from scheduling.engine.model.charging import charging_events
from scheduling.models import Scenario
from scheduling.services.frozen import run_problem, scenario_problem
from scheduling.services.scenarios import cancel_runs, start_runs
from tests.scheduling.scenarios import queued_scenario
from turnus.base.errors import InputError


def test_editing_a_charger_bus_or_season_never_changes_a_scenario(feed, operator):
    scenario = queued_scenario(feed)
    plugs = [charger.plugs for charger in operator.chargers.all()]
    operator.chargers.update(plugs=99)
    operator.vehicle_types.update(battery_kwh=1)
    operator.seasons.update(battery_factor=9)
    operator.depots.all().delete()
    cancel_runs(scenario)
    winter = run_problem(start_runs(scenario)[-1])
    assert [charger.plugs for charger in winter.chargers] == plugs
    assert (winter.season, winter.bus.battery_kwh) == ("winter", 105)


def test_saving_stores_the_candidate_charging_events(feed):
    scenario = queued_scenario(feed)
    events = charging_events(scenario_problem(scenario))
    expected = {(charger, time) for charger, times in events.items() for time in times}
    assert expected
    assert set(scenario.charging_events.values_list("charger", "time")) == expected


def test_a_day_without_service_names_the_nearest_and_saves_nothing(feed):
    with pytest.raises(InputError, match=f"nearest day with service is .* {feed.last_day}"):
        queued_scenario(feed, day=feed.last_day + timedelta(days=9))
    assert not Scenario.objects.exists()


def test_a_scenario_runs_again_only_when_its_runs_have_ended(feed):
    scenario = queued_scenario(feed)
    with pytest.raises(InputError, match="running already"):
        start_runs(scenario)
    cancel_runs(scenario)
    start_runs(scenario)
    assert [str(run) for run in scenario.latest_runs()] == [
        "Spring (run 2)",
        "Summer (run 2)",
        "Winter (run 2)",
    ]
    assert scenario.runs.filter(number=1, status="cancelled").count() == 3


def test_scenarios_of_one_name_are_numbered(feed):
    names = [queued_scenario(feed, name=name).name for name in ("Base", "Base", "Base (2)")]
    assert names == ["Base", "Base (2)", "Base (3)"]
