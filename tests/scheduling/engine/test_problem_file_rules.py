"""The optional keys of a problem file."""

import json
import re
from pathlib import Path

import pytest

from scheduling.engine.model.further_rules import further_rules
from scheduling.engine.model.problem_file import problem_from_dict, problem_to_dict, read_problem, write_problem
from tests.scheduling.engine.problems import charger, line_document, trip
from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.seasons import season_named

PLAIN = line_document([trip("t1", "A", "B", 6, 7, 9.5), trip("t2", "B", "C", 5, 7, 3)], chargers=[charger("B")])
BUS, DEPOT, CHARGER = PLAIN["vehicle_types"][0], PLAIN["depots"][0], PLAIN["chargers"][0]
PRICE = {"start": 0, "per_kwh": 0.1}
BUS_RULES = {"count": 0, "climate_kw": 2, "season_climate_kw": {"winter": 12}, "max_charge_kw": 150}
CHARGER_RULES = {"connect_seconds": 60, "min_session_seconds": 300, "changeover_seconds": 90, "site_kw": 100}
EVERYTHING = PLAIN | {
    "trips": [PLAIN["trips"][0] | {"block": "101"}, PLAIN["trips"][1]],
    "vehicle_types": [BUS | BUS_RULES | {"charging_curve": [[0.8, 150], [1, 20]]}, {"id": "old", "diesel": True}],
    "depots": [DEPOT | {"capacity": 30, "plugs": 0, "power_kw": 50, "grid_kw": 400}],
    "chargers": [CHARGER | CHARGER_RULES | {"opening_hours": [[79_200, 7200]]}],
    "routes": [{"id": "1", "vehicle_types": ["old"], "consumption_factor": 1.2}],
    "tariff": {"prices": [PRICE, {"start": 21_600, "per_kwh": -0.02}], "demand_charge": 8, "currency": "CZK"},
}


def bus(**keys):
    return {"vehicle_types": [BUS | keys]}


def site(**keys):
    return {"chargers": [CHARGER | keys]}


def test_every_key_round_trips(tmp_path):
    write_problem(problem_from_dict(EVERYTHING), tmp_path / "problem.json")
    assert problem_to_dict(read_problem(tmp_path / "problem.json")) == EVERYTHING


def test_keys_at_their_defaults_leave_a_plain_file():
    defaults = bus(count=None, diesel=False, climate_kw=0, charging_curve=[]) | site(connect_seconds=0, site_kw=None)
    problem = problem_from_dict(PLAIN | defaults | {"routes": [], "tariff": None})
    assert problem_to_dict(problem) == PLAIN
    assert further_rules(problem) == []


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (bus(count=-1), "vehicle_types, entry 1, count: input should be greater than or equal to 0"),
        (bus(count=1.5), "count: input should be a valid integer"),
        (bus(diesel=True), "a diesel type has no battery_kwh"),
        ({"vehicle_types": [{"id": "bus", "battery_kwh": 9}]}, "kwh_per_km is required, unless the type is diesel"),
        (bus(climate_kw=-1), "climate_kw: input should be greater than or equal to 0"),
        (bus(season_climate_kw={"winter": 5000}), "season_climate_kw, winter: input should be less than or equal"),
        (bus(max_charge_kw=0), "max_charge_kw: input should be greater than or equal to 0.1"),
        (bus(charging_curve=[[80, 150]]), "charging_curve, entry 1, entry 1: input should be less than or equal to 1"),
        (bus(charging_curve=[[1, 0]]), "charging_curve, entry 1, entry 2: input should be greater than"),
        (bus(charging_curve=[[0.8, 150], [0.5, 90]]), "must rise from point to point, but 0.5 follows 0.8"),
        (site(connect_seconds=-1), "chargers, entry 1, connect_seconds: input should be greater than"),
        (site(min_session_seconds=90_000), "min_session_seconds: input should be less than or equal to 86400"),
        (site(changeover_seconds="soon"), "changeover_seconds: input should be a valid integer"),
        (site(opening_hours=[[600, 600]]), "the period from 600 to 600 takes no time"),
        (site(opening_hours=[[600]]), "opening_hours, entry 1, entry 2: field required"),
        (site(site_kw=0), "site_kw: input should be greater than or equal to 0.1"),
        ({"depots": [DEPOT | {"capacity": -1}]}, "depots, entry 1, capacity: input should be greater than"),
        ({"depots": [DEPOT | {"grid_kw": 0}]}, "grid_kw: input should be greater than"),
        ({"depots": [DEPOT | {"capacity": 5}, DEPOT | {"id": "annex"}]}, "shares its place with another depot"),
        ({"routes": [{"id": "9"}]}, "no trip is on the route '9'"),
        ({"routes": [{"id": "1"}] * 2}, "routes: the id '1' is used 2 times"),
        ({"routes": [{"id": "1", "vehicle_types": ["tram"]}]}, "route '1' names the type 'tram'"),
        ({"routes": [{"id": "1", "consumption_factor": 0}]}, "consumption_factor: input should be greater than"),
        ({"tariff": {"prices": []}}, "tariff, prices: list should have at least 1 item"),
        ({"tariff": {"prices": [PRICE, PRICE]}}, "two prices start at 0"),
        ({"tariff": {"prices": [PRICE | {"start": 86_400}]}}, "start: input should be less than 86400"),
        ({"tariff": {"prices": [PRICE], "demand_charge": -1}}, "demand_charge: input should be greater than"),
        (
            {"vehicle_types": [BUS | {"id": str(index), "count": 1} for index in range(limits.MAX_MIXED_TYPES + 1)]},
            f"vehicle types, and the limit is {limits.MAX_MIXED_TYPES}",
        ),
    ],
)
def test_names_the_bad_value(change, message):
    with pytest.raises(InputError, match=f"^p.json: .*{message}"):
        problem_from_dict(PLAIN | change, file="p.json")


def test_the_manuals_example_uses_every_kind_of_rule_but_a_cap():
    manual = (Path(__file__).parents[3] / "docs" / "formats.md").read_text(encoding="utf-8")
    plain, optional = map(json.loads, re.findall(r"```json\n(.*?)```", manual, re.DOTALL))
    shown = further_rules(problem_from_dict(plain | optional).in_season(season_named("winter")))
    assert set(further_rules(problem_from_dict(EVERYTHING))) - set(shown) == {"a cap on charging power"}
