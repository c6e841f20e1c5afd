import os
import subprocess
import sys
from pathlib import Path

import pytest

from scheduling.exports.folder import FILES
from tests.imports.gtfs.small_feed import FREQUENCIES, TABLES, feed_zip
from tests.scheduling.exports.feed.scheduled import SITES, rows
from tests.turnus.cli.conftest import IMPATIENT

SOLVE = f"solve small.zip --sites small.csv {IMPATIENT} --out out"


def small_inputs(**changed):
    Path("small.zip").write_bytes(feed_zip(**changed))
    Path("small.csv").write_bytes(SITES)


def exported():
    return {path.name for path in Path("out").iterdir()} - set(FILES)


@pytest.mark.slow
def test_every_export_is_written_without_django_settings(turnus):
    small_inputs()
    line = f"{SOLVE} --export gtfs --export tods --export XLSX --export sheets --export gtfs"
    environment = os.environ | {"DJANGO_SETTINGS_MODULE": "no.such.module"}
    ended = subprocess.run(
        [sys.executable, "-m", "turnus", *line.split()], env=environment, capture_output=True, text=True
    )
    assert (ended.returncode, ended.stderr) == (0, "")
    assert exported() == {"gtfs.zip", "tods.zip", "schedule.xlsx", "sheets.html"}
    assert [row["block_id"] for row in rows(Path("out/gtfs.zip").read_bytes(), "trips.txt")] == ["B1", "B1"]
    assert "complete on 10 days" in ended.stdout


@pytest.mark.parametrize("export", ["gtfs", "tods"])
def test_a_problem_file_is_refused_before_solving(turnus, export):
    outcome = turnus(f"solve problem.json --export xlsx --export {export} --out out")
    assert (outcome.status, outcome.out) == (2, "")
    assert f"problem.json: --export {export} needs a GTFS feed" in outcome.err
    assert not Path("out").exists()


def test_an_unknown_export_is_refused(turnus):
    outcome = turnus("solve problem.json --export pdf --out out")
    assert outcome.status == 2
    assert "xlsx" in outcome.err


def test_tods_brings_the_feed_that_it_needs_for_frequencies(turnus):
    small_inputs(frequencies=FREQUENCIES + "out,06:00:00,06:30:00,600\n")
    assert turnus(f"{SOLVE} --export tods").status == 0
    assert exported() == {"gtfs.zip", "tods.zip"}


def test_days_with_only_some_of_the_trips_are_pointed_out(turnus):
    calendar = TABLES["calendar"] + "daily,1,1,1,1,1,1,1,20240101,20240114\n"
    small_inputs(calendar=calendar, trips=TABLES["trips"].replace("week,out", "daily,out"))
    assert "on 4 other days, such as 2024-01-06" in turnus(f"{SOLVE} --export gtfs").err


def test_the_feed_is_never_overwritten(turnus):
    small_inputs()
    feed = Path("small.zip").rename("gtfs.zip")
    outcome = turnus("solve gtfs.zip --sites small.csv --export gtfs --out .")
    assert outcome.status == 2
    assert "overwritten" in outcome.err
    assert [*rows(feed.read_bytes(), "trips.txt")[0]] == ["route_id", "service_id", "trip_id", "shape_id"]


def test_an_earlier_solves_export_is_pointed_out(turnus):
    assert turnus(f"solve problem.json {IMPATIENT} --export xlsx --out out").err == ""
    assert "also holds schedule.xlsx" in turnus(f"solve problem.json {IMPATIENT} --out out").err
