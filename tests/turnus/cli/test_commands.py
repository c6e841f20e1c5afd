import json
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest

from scheduling.engine.methods.registry import METHODS
from scheduling.engine.model.problem_file import read_problem
from scheduling.engine.problem import VehicleType


def test_version_and_help(turnus):
    assert turnus("--version") == (0, f"turnus {version('turnus')}\n", "")
    assert {"serve", "problem", "solve", "check", "methods", "manage"} <= set(turnus("").out.split())


def test_methods_lists_every_parameter_of_the_registry(turnus):
    listing = turnus("methods").out
    for method in METHODS.values():
        assert method.title in listing
        assert all(f"--param {name}:" in listing for name in method.params.model_fields)


def test_problem_says_which_date_it_chose(turnus):
    outcome = turnus("problem town.zip --sites sites.csv --out new/town.json.gz")
    day = read_problem("new/town.json.gz").name.removeprefix("town ")
    assert f"{day}, the busiest weekday" in outcome.out
    assert "busiest" not in turnus(f"problem town.zip --sites sites.csv --date {day} --out town.json").out


def test_problem_takes_the_routes_and_the_bus_from_the_flags(turnus):
    bus = "--battery-kwh 250 --kwh-per-km 1.2 --min-soc 0.2 --max-soc 0.9 --min-layover-seconds 120"
    assert turnus(f"problem town.zip --sites sites.csv --routes 1,2 {bus} --out town.json").status == 0
    problem = read_problem("town.json")
    assert problem.vehicle_types == (VehicleType("ebus-250", 250, 1.2, 0.2, 0.9),)
    assert (set(problem.trips.routes), problem.min_layover_seconds) == ({"1", "2"}, 120)


def test_check_accepts_a_schedule_in_its_own_season_only(turnus):
    valid = "Valid in spring: 2 buses, 3 trips, 20.0 km empty.\n"
    assert turnus("check problem.json blocks.csv") == (0, valid, "")
    outcome = turnus("check problem.json blocks.csv --season winter")
    assert outcome.status == 1
    assert "below its floor" in outcome.out


def test_control_characters_in_names_never_reach_the_terminal(turnus):
    Path("blocks.csv").write_bytes(Path("blocks.csv").read_bytes().replace(b"B2", b"B\x07!"))
    assert "block B?!" in turnus("check problem.json blocks.csv --season winter").out


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("sove", "sove"),
        ("solve problem.json", "--out"),
        ("solve problem.json --out o --fast", "--fast"),
        ("solve nowhere.json --out o", "nowhere.json: cannot be read"),
        ("solve sites.csv --out o", "sites.csv, row 1: not valid JSON"),
        ("solve problem.json --out sites.csv/o", "sites.csv is a file"),
        ("solve problem.json --out o --time-limit nan", "--time-limit"),
        ("solve problem.json --out o --time-limit 0", "--time-limit"),
        ("solve problem.json --out o --seed -1", "--seed"),
        ("solve problem.json --out o --season monsoon", "monsoon"),
        ("solve problem.json --out o --method magic", "magic"),
        ("solve problem.json --out o --param fast", "KEY=VALUE"),
        ("solve problem.json --out o --param fast=1", "fast"),
        ("solve problem.json --out o --battery-kwh -1", "--battery-kwh"),
        ("solve problem.json --out o --min-soc 20", "20% is 0.2"),
        ("solve problem.json --out o --max-soc 0.05", "must be below --max-soc"),
        ("solve problem.json --out o --routes 1", "--routes applies to a GTFS feed"),
        ("solve town.zip --out o", "needs --sites"),
        ("problem town.zip --sites nowhere.csv --out o", "nowhere.csv"),
        ("problem town.zip --sites sites.csv --date 1.2.2026 --out o", "YYYY-MM-DD"),
        ("problem town.zip --sites sites.csv --date 1999-01-01 --out o", "1999-01-01"),
        ("problem town.zip --sites sites.csv --routes 999 --out o", "999"),
        ("problem town.zip --sites sites.csv --out sites.csv", "overwrite"),
        ("problem town.zip --sites sites.csv --out .", "cannot be written"),
        ("check problem.json nowhere.csv", "nowhere.csv: cannot be read"),
        ("check problem.json sites.csv", "sites.csv"),
    ],
)
def test_bad_input_gets_one_message_before_any_work(turnus, line, cause):
    outcome = turnus(line)
    [message] = outcome.err.splitlines()
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in message
    assert not Path("o").exists()


def test_check_loads_nothing_heavy(turnus):
    script = "import atexit, json, sys; atexit.register(lambda: print(json.dumps([*sys.modules])))"
    command = [sys.executable, "-c", f"{script}; from turnus.cli import main; main()"]
    ran = subprocess.run([*command, "check", "problem.json", "blocks.csv"], capture_output=True, check=True)
    assert not {"pandas", "gtfs_kit", "numba", "celery", "django"} & set(json.loads(ran.stdout.splitlines()[-1]))
