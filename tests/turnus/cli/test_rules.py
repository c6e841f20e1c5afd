import json
import re
from pathlib import Path

from scheduling.engine.model.problem_file import read_problem

FLEET = [{"id": "new", "battery_kwh": 300, "kwh_per_km": 1, "count": 5}, {"id": "old", "diesel": True}]


def write_rules(**rules):
    Path("rules.json").write_text(json.dumps(rules))


def test_rules_and_then_flags_apply_to_a_feed(turnus):
    routes = [{"id": route, "consumption_factor": 1.2} for route in "56"]
    write_rules(vehicle_types=FLEET, routes=routes, depots=[{"name": "Gasworks Depot", "capacity": 30}])
    ran = turnus("problem town.zip --sites sites.csv --routes 5 --rules rules.json --battery-kwh 250 --out day.json")
    assert (ran.status, ran.err) == (0, "")
    assert "Rules: numbers of buses, diesel buses, consumption by route, depot capacities." in ran.out
    problem = read_problem("day.json")
    assert [(bus.id, bus.battery_kwh) for bus in problem.vehicle_types] == [("new", 250), ("old", 0)]
    assert problem.depots[0].capacity == 30
    assert [route.id for route in problem.routes] == ["5"]
    assert all(problem.trips.blocks)


def test_bus_flags_warn_of_several_electric_types_and_refuse_a_diesel_fleet(turnus):
    line = "problem problem.json --rules rules.json --min-soc 0.2 --out day.json"
    write_rules(vehicle_types=[*FLEET, FLEET[0] | {"id": "newer"}])
    assert "--min-soc: set for every electric type (new, newer)" in turnus(line).err
    write_rules(vehicle_types=FLEET[1:])
    ran = turnus(line)
    assert (ran.status, "only diesel types" in ran.err) == (2, True)


def test_a_method_that_cannot_take_the_rules_names_auto(turnus):
    write_rules(vehicle_types=FLEET)
    ran = turnus("solve problem.json --rules rules.json --method gga --out result")
    assert (ran.status, "choose auto" in ran.err) == (2, True)


def test_the_manuals_rules_fit_the_example_town(turnus):
    manual = (Path(__file__).parents[3] / "docs" / "optional-rules.md").read_text(encoding="utf-8")
    write_rules(**json.loads(re.findall(r"```json\n(.*?)```", manual, re.DOTALL)[0]))
    ran = turnus("problem town.zip --sites sites.csv --rules rules.json --out day.json")
    assert (ran.status, ran.err, "Rules: " in ran.out) == (0, "", True)
