import json
from pathlib import Path

import pytest

from tests.routing.vrp.test_readers import HEADER, SOLOMON
from tests.shared_data import shared_file

pytestmark = pytest.mark.usefixtures("counted_clock")

STOPS = f"""{HEADER}D,Yard,depot,39.466,-87.414,,,06:00,18:00
1,School,,39.480,-87.400,4,5,08:00,09:00
B2,Mall,,39.430,-87.410,6,5,,
"""
QUICK = "--time-limit 0.1 --out plan"


@pytest.fixture(autouse=True)
def _files(tmp_path):
    (tmp_path / "stops.csv").write_text(STOPS)
    (tmp_path / "tiny.dat").write_text(SOLOMON)


def written():
    return json.loads(Path("plan/routes.json").read_text())


def test_a_solomon_file_is_recognised_and_keeps_its_numbers(turnus):
    assert turnus(f"route tiny.dat --method scatter {QUICK}").status == 0
    assert (sorted(written()["routes"]), written()["distance"]) == ([[7], [9]], 15.6)
    assert [path.name for path in Path("plan").iterdir()] == ["routes.json"]


def test_a_stop_list_is_served_by_several_types(turnus):
    outcome = turnus(
        f"route stops.csv --vehicles 1 --capacity 4 --vehicle-type car --vehicle-type van,capacity=6 {QUICK}"
    )
    assert outcome.status == 0
    assert dict(zip(written()["vehicle_types"], written()["routes"], strict=True)) == {"car": [1], "van": ["B2"]}
    assert "School" in Path("plan/routes.csv").read_text()
    assert "Mall" in Path("plan/routes.gpx").read_text()


def test_winter_puts_a_stop_out_of_range(turnus):
    assert turnus(f"route stops.csv --battery-kwh 10 {QUICK}").status == 0
    outcome = turnus(f"route stops.csv --battery-kwh 10 --season winter {QUICK}")
    assert outcome.status == 3
    assert "Mall: it is 10.8 km there and back" in outcome.err
    assert [stop["id"] for stop in written()["unserved"]] == ["B2"]


def test_roads_give_the_routes_tracks(turnus):
    Path("town.osm.pbf").symlink_to(shared_file("roads/terre-haute.osm.pbf"))
    assert turnus(f"route stops.csv --roads town.osm.pbf {QUICK}").status == 0
    assert Path("plan/routes.gpx").read_text().count("<trkpt") > 20


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("tiny.dat --capacity 3", "--capacity applies to a stop list"),
        ("stops.csv --method tabu", "no method 'tabu'"),
        ("stops.csv --vehicle-type van,seats=8", "has no key 'seats'"),
        ("stops.csv --vehicle-type van,vehicles=many", "vehicles 'many' is not a number"),
        ("stops.csv --vehicle-type capacity=8", "must begin with a name"),
        ("missing.csv", "cannot be read"),
    ],
)
def test_bad_input_gets_one_message(turnus, arguments, message):
    outcome = turnus(f"route {arguments} {QUICK}")
    assert (outcome.status, outcome.err.count("\n")) == (2, 1)
    assert message in outcome.err
    assert not Path("plan").exists()


def test_a_list_needs_a_depot(turnus):
    Path("stops.csv").write_text(STOPS.replace("depot", ""))
    assert "has no depot" in turnus(f"route stops.csv {QUICK}").err
