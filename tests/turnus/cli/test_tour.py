import json
from pathlib import Path

import pytest

pytestmark = pytest.mark.usefixtures("counted_clock")

SIGHTS = """name,type,lat,lon,score,visit_minutes,opens,closes,power_kw
Yard,charger,49.2,18.7,,,,,80
Spa,charger,49.4,18.7,,,,,80
Castle,,49.3,18.7,9,60,10:00,16:00,
Cave,,49.45,18.7,5,45,,,
Sea,,54.4,18.7,20,60,,,
"""


@pytest.fixture(autouse=True)
def _files(turnus):
    Path("sights.csv").write_text(SIGHTS)
    Path("chao.txt").write_text("5 1\n0 0 0\n1 0 0\n0 2 8\n0 -2 7\n")


def test_a_benchmark_file_gives_its_own_node_numbers(turnus):
    assert turnus("tour chao.txt --time-limit 0.05 --out out").status == 0
    written = json.loads(Path("out/tour.json").read_text())
    assert (written["stops"], written["profit"]) == ([0, 2, 1], 8)


def test_a_sight_list_gives_an_itinerary_and_names_what_is_out_of_reach(turnus):
    outcome = turnus("tour sights.csv --end spa --hours 9-15 --time-limit 0.2 --out out")
    written = json.loads(Path("out/tour.json").read_text())
    assert (outcome.status, written["stops"], written["profit"]) == (0, [2, 4, 5, 3], 14)
    assert "10:00  Castle" in outcome.out
    assert "Sea is out of range" in outcome.err
    assert "Cave" in Path("out/tour.csv").read_text()
    assert "Cave" in Path("out/tour.gpx").read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("sights.csv --start Moon", "choose from Yard, Spa"),
        ("sights.csv --hours 9", "--hours '9' is not two times"),
        ("sights.csv --days 0", "1 to 14 days"),
        ("sights.csv --method best", "no method 'best'"),
        ("sights.csv --end Spa --battery-kwh 5", "no tour gets from Yard to Spa"),
        ("chao.txt --days 2", "--days applies to a sight list"),
    ],
)
def test_bad_input_ends_in_one_message(turnus, arguments, message):
    outcome = turnus(f"tour {arguments} --out out")
    assert (outcome.status, outcome.err.count("\n")) == (2, 1)
    assert message in outcome.err
    assert not Path("out").exists()
