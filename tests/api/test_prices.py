import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from scheduling.engine.model.costs import PLACEHOLDER_COSTS
from scheduling.models import Scenario
from tests.api.conftest import refusal
from tests.scheduling.scenarios import RUNNING_TIMES, queued_run

COSTS = {"bus_day": 900, "paid_hour": 60, "currency": "PLN"}
RULES = {
    "max_vehicles": 9,
    "exact_vehicles": True,
    "delays": {"share": 0.5, "mean_seconds": 100},
    "recovery": {"minutes": 2, "share": 0.1, "exceptions": [{"route": "1", "place": "A", "minutes": 5, "share": 0}]},
    "longest_stand": {"minutes": 60, "places": {"Stop B": 0}},
    "route_groups": {"together": [["1"]], "alone": ["2"]},
    "separate_agencies": True,
    "separate_modes": True,
    "follow_transfers": True,
}


def test_a_scenario_has_no_prices_or_rules_unless_it_asks(planner, feed):
    planner.post("/price-sets", name="2026", costs=COSTS)
    scenario = planner.post("/scenarios", feed=feed.pk).json()
    assert Scenario.objects.get().other_settings == {}
    assert (scenario["price_set"], scenario["runs"][0]["cost"]) == (None, None)


def test_a_set_of_prices_is_saved_by_name_and_frozen(planner, feed):
    saved = planner.post("/price-sets", name="2026", costs=COSTS).json()
    assert COSTS.items() < saved["costs"].items()
    scenario = planner.post("/scenarios", feed=feed.pk, price_set=saved["id"]).json()
    assert (scenario["costs"], scenario["price_set"]) == (saved["costs"], saved["id"])
    assert not scenario["has_placeholder_prices"]
    assert Scenario.objects.get().settings.minimises_cost
    both = planner.post("/scenarios", feed=feed.pk, price_set=saved["id"], costs=COSTS)
    assert "not both" in refusal(both, 422)["message"]
    assert planner.post("/price-sets", name="2026", costs={"bus_day": 1}).status_code == 200
    assert [each["costs"]["bus_day"] for each in planner.items("/price-sets")] == [1]
    assert planner.delete(f"/price-sets/{saved['id']}").status_code == 204
    assert planner.get(f"/scenarios/{scenario['id']}").json() == scenario


@pytest.mark.parametrize(("costs", "field"), [({}, "costs"), ({"bus_day": -1}, "costs.bus_day"), ({"x": 1}, "costs.x")])
def test_wrong_prices_are_named(planner, costs, field):
    assert list(refusal(planner.post("/price-sets", name="2026", costs=costs), 422)["fields"]) == [field]


def test_every_rule_is_taken_and_returned(planner, feed):
    times = planner.upload("/running-times", file=SimpleUploadedFile("March.csv", RUNNING_TIMES)).json()
    assert (times["name"], times["trip_count"], times["day_count"]) == ("March", 12, 5)
    choices = RULES | {"objective": "cost", "running_times": times["id"]}
    scenario = planner.post("/scenarios", feed=feed.pk, **choices).json()
    assert {name: scenario[name] for name in choices} == choices
    assert (scenario["costs"], scenario["has_placeholder_prices"]) == (PLACEHOLDER_COSTS.model_dump(), True)
    assert planner.items("/running-times") == [times]
    assert planner.delete(f"/running-times/{times['id']}").status_code == 204
    assert len(planner.get(f"/scenarios/{scenario['id']}/problem.json").json()["measured_days"]) == 5


@pytest.mark.parametrize(
    ("choices", "cause"),
    [
        ({"price_set": 99}, "price_set: Select a valid choice"),
        ({"running_times": 99}, "running_times: Select a valid choice"),
        ({"max_vehicles": 0}, "max_vehicles: Ensure this value"),
        ({"exact_vehicles": True}, "max_vehicles: Give the number"),
        ({"recovery": {"share": 10}}, "recovery.share: Input should be less than or equal to 1"),
        ({"route_groups": {"alone": ["9"]}}, "route_groups: there is no route '9'"),
        ({"longest_stand": {"minutes": 5}, "method": "gga"}, "cannot plan with a longest stand"),
    ],
)
def test_a_wrong_rule_is_named(planner, feed, choices, cause):
    assert cause in refusal(planner.post("/scenarios", feed=feed.pk, **choices), 422)["message"]


@pytest.mark.slow
def test_a_run_for_cost_gives_its_cost_and_its_bound(planner, feed, run_tasks):
    with run_tasks():
        pk = queued_run(feed, other_settings={"costs": COSTS}).pk
    run, result = planner.get(f"/runs/{pk}").json(), planner.get(f"/runs/{pk}/result").json()
    assert 0 < run["cost_bound"] <= run["cost"] == pytest.approx(result["cost"], abs=0.001)
    assert (result["cost_currency"], result["paid_hours"] > 0) == ("PLN", True)
