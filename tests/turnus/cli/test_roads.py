import json
from pathlib import Path

import pytest

from tests.imports.gtfs.small_feed import feed_zip
from tests.roads.maps import osm
from tests.turnus.cli.conftest import IMPATIENT

FEED = "small.zip --sites depot.csv"


@pytest.fixture(autouse=True)
def _files(turnus):
    Path("small.zip").write_bytes(feed_zip())
    Path("depot.csv").write_text("name,type,lat,lon\nYard,depot,49.05,18.5\n")
    Path("town.osm").write_bytes(osm({1: (49, 18.5), 2: (49.02, 18.5)}, ([1, 2], "highway=residential")))
    Path("ours.csv").write_text("from,to,minutes,km\nC,A,11,3\n")


@pytest.mark.parametrize(
    ("flags", "there", "back", "warning"),
    [
        ("--roads town.osm", 8, 8, "estimated: Yard."),
        ("--roads town.osm --road-band Night", 6, 6, "off the map"),
        ("--deadheads ours.csv", 7, 11, "come from the estimate"),
        ("--roads town.osm --deadheads ours.csv", 8, 11, "come from the roads"),
    ],
)
def test_problem_takes_deadheads_from_the_source_given(turnus, flags, there, back, warning):
    outcome = turnus(f"problem {FEED} {flags} --out made.json")
    seconds = json.loads(Path("made.json").read_text())["deadhead_seconds"]
    assert (outcome.status, seconds[0][1], seconds[1][0]) == (0, there * 60, back * 60)
    assert warning in outcome.err


def test_solve_takes_roads(turnus):
    assert turnus(f"solve {FEED} --roads town.osm {IMPATIENT} --out plan").status == 0
    assert json.loads(Path("plan/problem.json").read_text())["deadhead_km"][0][1] == 2.224


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (f"problem {FEED} --road-band night --out x", "--road-band needs --roads"),
        (f"problem {FEED} --roads town.osm --road-band noon --out x", "the bands are night, morning"),
        (f"problem {FEED} --roads ours.csv --out x", "ours.csv: is not an OpenStreetMap extract"),
        (f"problem {FEED} --roads gone.pbf --out x", "gone.pbf: cannot be read"),
        (f"problem {FEED} --roads town.osm --out town.osm", "would overwrite"),
        ("solve problem.json --road-band night --out x", "--road-band applies to a GTFS feed"),
    ],
)
def test_bad_input_ends_in_one_message(turnus, line, message):
    outcome = turnus(line)
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert message in outcome.err
