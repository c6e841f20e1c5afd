import pytest

from tests.api.conftest import refusal

BUS = {"name": "big", "battery_kwh": 400, "kwh_per_km": 1.2}
TARIFF = {"name": "Night", "prices": [{"start": "22:00", "per_kwh": 0.1}, {"start": 21_600, "per_kwh": 0.25}]}


def test_a_vehicle_type_is_added_and_replaced_by_its_name(planner):
    rules = {"climate_kw": 2, "season_climate_kw": {"Winter": 12}, "charging_curve": [[0.8, 150], [1, 30]]}
    added = planner.post("/vehicle-types", **BUS, **rules)
    assert added.status_code == 201
    assert added.json()["season_climate_kw"] == {"spring": 2, "summer": 2, "winter": 12}
    assert added.json()["charging_curve"] == rules["charging_curve"]
    replaced = planner.post("/vehicle-types", name="big", diesel=True)
    bus = replaced.json()
    assert (replaced.status_code, bus["id"]) == (200, added.json()["id"])
    assert (bus["battery_kwh"], bus["season_climate_kw"], bus["charging_curve"]) == (0, {}, [])
    assert planner.items("/vehicle-types")[1:] == [bus]


def test_a_scenario_keeps_its_rules(planner, feed):
    tariff = planner.post("/tariffs", **TARIFF).json()
    assert [price["start"] for price in tariff["prices"]] == [21_600, 79_200]
    assert planner.items("/tariffs") == [tariff]
    rules = {
        "vehicle_count": 20,
        "further_types": [{"vehicle_type": "diesel", "count": None}],
        "route_rules": [{"route": "2", "vehicle_types": ["diesel"], "consumption_factor": 1}],
        "tariff": tariff["id"],
    }
    scenario = planner.post("/scenarios", feed=feed.pk, **rules).json()
    assert {name: scenario[name] for name in rules} == rules


@pytest.mark.parametrize(
    ("path", "body", "cause"),
    [
        ("/vehicle-types", {"name": "big"}, "battery_kwh is required"),
        ("/vehicle-types", BUS | {"battery_kwh": 1e5}, "battery_kwh: Ensure this value is less"),
        ("/vehicle-types", BUS | {"season_climate_kw": {"autumn": 1}}, "no season “autumn”"),
        ("/vehicle-types", BUS | {"count": 3}, "count"),
        ("/tariffs", TARIFF | {"demand": 3}, "demand: Extra inputs"),
        ("/tariffs", TARIFF | {"prices": [{"start": "noon", "per_kwh": 1}]}, "'noon' is not a time"),
    ],
)
def test_a_wrong_asset_is_named_and_not_saved(planner, operator, path, body, cause):
    assert cause in refusal(planner.post(path, **body), 422)["message"]
    assert (operator.vehicle_types.count(), operator.tariffs.count()) == (1, 0)


def test_a_scenarios_rules_name_only_what_the_operator_has(planner, feed, other_operator):
    theirs = other_operator.tariffs.create(name="Theirs", prices=[[0, 1]])
    for rules, cause in (
        ({"tariff": theirs.pk}, "no tariff"),
        ({"further_types": [{"vehicle_type": other_operator.vehicle_types.get().pk}]}, "no vehicle type"),
        ({"further_types": [{"vehicle_type": "diesel"}] * 2}, "in the fleet twice"),
        ({"route_rules": [{"route": "99", "consumption_factor": 2}]}, "no route '99'"),
    ):
        assert cause in refusal(planner.post("/scenarios", feed=feed.pk, **rules), 422)["message"]
