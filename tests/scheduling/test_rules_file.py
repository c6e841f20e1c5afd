import json

import pytest

from scheduling.engine.model.problem_file import problem_from_dict
from scheduling.engine.model.sites import Charger, Depot
from scheduling.engine.model.tariff import Tariff
from scheduling.engine.model.vehicles import Route, VehicleType, diesel_type
from scheduling.rules_file import read_rules
from turnus.base.errors import InputError

PROBLEM = {
    "format": "turnus-problem/1",
    "places": [{"id": "A", "name": "Square"}],
    "deadhead_seconds": [[0]],
    "deadhead_km": [[0]],
    "trips": [{"id": "t", "route": "7", "from": "A", "to": "A", "departure": 0, "arrival": 600, "km": 5}],
    "depots": [{"id": "depot-1", "place": "A", "capacity": 5}],
    "chargers": [{"id": f"charger-{number}", "place": "A", "plugs": 1, "power_kw": 50} for number in (1, 2)],
    "vehicle_types": [{"id": "ebus", "battery_kwh": 140, "kwh_per_km": 0.8}],
    "tariff": {"prices": [{"start": 0, "per_kwh": 1}]},
}


@pytest.fixture
def apply(tmp_path):
    def applied(rules, encoding="utf-8"):
        path = tmp_path / "rules.json"
        path.write_text(rules if isinstance(rules, str) else json.dumps(rules), encoding=encoding)
        return read_rules(path).applied_to(problem_from_dict(PROBLEM))

    return applied


def test_types_routes_and_the_tariff_are_replaced_and_sites_amended(apply):
    rules = {
        "vehicle_types": [{"id": "ebus", "count": 20}, {"id": "old", "diesel": True}],
        "routes": [{"id": 7, "vehicle_types": ["old"]}],
        "depots": [{"name": "square", "plugs": 3}],
        "chargers": [
            {"id": "charger-1", "plugs": 4, "opening_hours": "05:00-23:00"},
            {"id": "charger-2", "opening_hours": [["22:00", 3600]]},
        ],
        "tariff": {"prices": [{"start": "06:00", "per_kwh": 0.2}]},
    }
    problem = apply(rules, "utf-16")
    assert problem.vehicle_types == (VehicleType("ebus", 140, 0.8, count=20), diesel_type("old"))
    assert problem.routes == (Route("7", ("old",)),)
    assert problem.depots == (Depot("depot-1", 0, capacity=5, plugs=3),)
    assert problem.chargers == (
        Charger("charger-1", 0, 4, 50, opening_hours=((18_000, 82_800),)),
        Charger("charger-2", 0, 1, 50, opening_hours=((79_200, 3600),)),
    )
    assert problem.tariff == Tariff(((21_600, 0.2),))


def test_what_is_left_out_stays_and_null_removes(apply):
    assert apply({}).tariff == Tariff(((0, 1),))
    problem = apply({"tariff": None, "depots": [{"id": "depot-1", "capacity": None}]})
    assert (problem.tariff, problem.depots) == (None, (Depot("depot-1", 0),))


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        ({"tarif": {}}, "the file has the unknown key 'tarif'; did you mean tariff?"),
        ({"vehicle_types": [{"id": "ebus", "cuont": 2}]}, "entry 1 has the unknown key 'cuont'; did you mean count?"),
        ({"vehicle_types": [{"id": "diesel"}]}, "battery_kwh is required, unless the type is diesel"),
        ({"tariff": {"prices": [{"start": 0, "per_kwh": 1, "end": 9}]}}, "tariff: prices, entry 1, end: extra"),
        ({"vehicle_types": [{"id": "ebus", "season_climate_kw": {"wintr": 9}}]}, "did you mean winter?"),
        ({"depots": [{"id": "depot-1", "place": "A"}]}, "unknown key 'place'"),
        ({"depots": [{"id": "North"}]}, "none is called 'North'; choose from depot-1 (Square)"),
        ({"depots": [{"plugs": 2}]}, "needs the id or the name"),
        ({"chargers": [{"name": "Square"}]}, "2 sites are called 'Square'"),
        ({"chargers": [{"id": "charger-2", "plugs": 0}]}, "chargers, entry 1: plugs: input should be greater"),
        ({"chargers": [{"id": "charger-2", "opening_hours": "late"}]}, "opening_hours: 'late' is not in the form"),
        ({"routes": [{"id": "8"}]}, "no trip is on the route '8'"),
        ({"routes": {"id": "7"}}, "routes must be a list"),
        ('{"routes": [], "routes": []}', "'routes' is given twice"),
        ('{\n"routes": [,]}', "row 2: not valid JSON"),
        ("[]", "expected a JSON object"),
    ],
)
def test_a_fault_is_named_with_its_place_in_the_file(apply, rules, cause):
    with pytest.raises(InputError) as refusal:
        apply(rules)
    assert refusal.value.file == "rules.json"
    assert cause in str(refusal.value)
