import csv
import json
from pathlib import Path

from tests.scheduling.engine.audit.cases import depot_day
from tests.scheduling.markup import Markup
from tests.turnus.cli.conftest import IMPATIENT


def test_an_audit_is_told_and_written_as_an_audit(turnus):
    day = depot_day()
    for trip in day["trips"]:
        trip["route"] = trip["id"]  # two of them run side by side, and on one route would pass for copies
    Path("day.json").write_text(json.dumps(day))
    outcome = turnus("solve day.json --method audit --param patience=0.1 --out out")
    assert (outcome.status, outcome.err) == (0, "")
    assert "3 of 6 blocks can go electric as they are." in outcome.out
    assert "long: it runs flat at 13:20" in outcome.out
    assert "diesel needs" not in outcome.out
    rows = {row["block_id"]: row for row in csv.DictReader(Path("out/audit.csv").read_text().splitlines())}
    assert [rows["long"][key] for key in ("verdict", "flat_time", "needed_kwh")] == ["battery", "13:20:00", "140"]
    assert [rows["double"][key] for key in ("clash_trip_id", "clash_next_trip_id")] == ["double-15", "double-15.5"]
    report = Markup(Path("out/report.html").read_text())
    assert "3 of 6 blocks can go electric as they are" in report.texts
    assert (len(report.all("rect", "flat")), len(report.all("circle", "clash"))) == (2, 1)


def test_a_problem_without_blocks_is_refused_before_anything_is_written(turnus):
    outcome = turnus("solve problem.json --method audit --out out")
    assert (outcome.status, "no blocks to audit" in outcome.err, Path("out").exists()) == (2, True, False)


def test_the_night_of_the_electric_blocks_is_planned_if_a_depot_asks_for_it(turnus):
    document = depot_day()
    document["depots"][0] |= {"plugs": 3, "power_kw": 50}
    Path("day.json").write_text(json.dumps(document))
    assert "night.csv" in turnus("solve day.json --method audit --param patience=0.1 --out out").out
    night = csv.DictReader(Path("out/night.csv").read_text().splitlines())
    assert {row["block_id"] for row in night} == {"short", "early", "late"}
    assert "night" in json.loads(Path("out/summary.json").read_text())
    assert "The night and the bill" in Markup(Path("out/report.html").read_text()).texts
    assert "also holds audit.csv, night.csv" in turnus(f"solve problem.json {IMPATIENT} --out out").err
