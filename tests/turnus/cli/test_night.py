"""Two buses use 160 kWh a day, and have eight cheap hours in their depot."""

import csv
import json
from pathlib import Path

import pytest

from scheduling.exports.folder import write_result
from tests.scheduling.engine.night.depot import depot_day
from tests.scheduling.night_line import night_line

TARIFF = {"prices": [{"start": "06:00", "per_kwh": 0.3}, {"start": "22:00", "per_kwh": 0.1}]}


def night(turnus, **depot):
    problem, schedule = depot_day([(6, 20, 100)], [(7, 19, 60)])
    write_result(night_line(problem=problem, schedule=schedule), problem, ".")
    Path("rules.json").write_text(json.dumps({"tariff": TARIFF, "depots": [{"id": "depot", **depot}]}))
    return turnus("night problem.json blocks.csv --rules rules.json --out night")


def rows(name):
    return list(csv.DictReader(Path("night", name).read_text().splitlines()))


def test_writes_the_plan_the_power_the_bill_and_the_page(turnus):
    outcome = night(turnus, plugs=1, power_kw=50)
    assert (outcome.status, outcome.out.splitlines()[0]) == (0, "Every bus is full for its next pull-out.")
    assert json.loads(Path("night/bill.json").read_text())["cost"] == 16  # all 160 kWh in the cheap hours
    assert {(row["plug"], row["soc_end_kwh"]) for row in rows("night.csv")} == {("1", "100.000")}
    assert sum(float(row["charged_kwh"]) for row in rows("steps.csv")) == pytest.approx(160, abs=0.05)
    assert sum(float(row["planned_kw"]) / 4 for row in rows("power.csv")) == pytest.approx(160, abs=0.05)
    page = Path("night/night.html").read_text()
    assert "16.00 EUR" in page
    assert "Power at A over 24 hours" in page


def test_a_night_that_does_not_fit_is_written_and_ends_with_3(turnus):
    outcome = night(turnus, plugs=0, power_kw=50)
    assert (outcome.status, len(rows("night.csv"))) == (3, 2)
    assert "1 plug is missing" in outcome.out


def test_refuses_a_schedule_of_another_season(turnus):
    outcome = turnus("night problem.json blocks.csv --season winter --out night")
    assert (outcome.status, Path("night").exists()) == (2, False)
    assert "is not valid in winter" in outcome.err
