import math

import pytest

from routing.tours.files.read import read_benchmark
from routing.tours.problem import Charger, Sight
from routing.tours.sight_list import read_sights
from turnus.base.errors import InputError

OPLIB = "NAME : t\nDIMENSION: 3\nCOST_LIMIT : 9\nEDGE_WEIGHT_TYPE : {}\nNODE_SCORE_SECTION\n1 4\n2 5\n3 6\nEOF\n"
POINTS = "\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n3 0 2.5"
OPTW = "4 1 1 1\n0 200\n0 0 0 0 0 0 0 0 100\n1 {} 2 10 7 1 1 1 20 30\n"


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "file.txt").write_text(text)
        return read_benchmark(tmp_path / "file.txt")

    return read


@pytest.mark.parametrize(
    ("weights", "from_depot"),
    [
        ("EUC_2D" + POINTS, [0, 1, 3]),
        ("CEIL_2D" + POINTS, [0, 2, 3]),
        ("ATT" + POINTS, [0, 1, 1]),
        ("GEO" + POINTS, [0, 158, 316]),
        ("EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n7 8\n9", [0, 7, 8]),
        ("EXPLICIT\nEDGE_WEIGHT_FORMAT: LOWER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0 7 0 8\n9 0", [0, 7, 8]),
    ],
)
def test_oplib_distances_are_those_of_tsplib(read, weights, from_depot):
    problem = read(OPLIB.format(weights))
    assert problem.travel.km[0].tolist() == from_depot
    assert (problem.base_score, problem.vehicle.range_km, problem.start, problem.end) == (4, 9, 0, 0)


def test_a_chao_tour_runs_from_the_first_node_to_the_second(read):
    problem = read("5\t1\n0 0 0\n1 1 0\n2 0 8\n")
    assert (problem.start, problem.end, problem.travel.km[0, 1]) == (0, 1, math.sqrt(2))
    assert problem.places[2] == Sight("node 2", 8, number=2)


@pytest.mark.parametrize(("x", "arc"), [("1.00", 2.2), ("1.010", 2.24)])
def test_optw_arcs_are_rounded_down(read, x, arc):
    problem = read(OPTW.format(x))
    assert (problem.travel.km[0, 1], problem.hours) == (arc, (0, 100))
    assert problem.places[1] == Sight("node 1", 7, 10, 20, 30, number=1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("5 2\n0 0 0\n1 1 0\n", "file.txt, row 1: asks for 2 paths"),
        ("5 1\n0 0 0\n1 x 0\n", "row 3: expected numbers"),
        (OPTW.format("1").replace("4 1 1", "4 1 5"), "announces 5 nodes"),
        (OPLIB.format("EUC_2D"), "NODE_COORD_SECTION is missing"),
        (OPLIB.format("XRAY"), "row 4: EDGE_WEIGHT_TYPE XRAY"),
    ],
)
def test_a_broken_benchmark_file_names_the_cause(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_sight_list_is_read_as_people_write_it():
    listed = read_sights(
        b"Our sights\nAttraction;Kind;Latitude;Longitude;Rating;Duration;Opening hours;Power (kW)\n"
        b"Castle;museum;49,2;18,7;4,5;1 h;9:00-17:00;\nYard;depot;49,1;18,6;;;;\nPark;;49,3;18,8;2;;;\n"
        b"Park;;49,3;18,8;2;;;\nTotal;;;;8,5;;;\n"
    )
    assert listed.sights == (
        Sight("Castle", 4.5, 3600, 9 * 3600, 16 * 3600, 49.2, 18.7, 3),
        Sight("Park", 2, lat=49.3, lon=18.8, number=5),
    )
    assert listed.chargers == (Charger("Yard", 50, 49.1, 18.6, 4),)
    assert [warning.split(":")[0] for warning in listed.warnings] == [f"sight list, row {row}" for row in (4, 6, 7)]


@pytest.mark.parametrize(
    ("row", "message"),
    [("A,49,18,,", "row 2: score is missing"), ("A,,,3,", "row 2: lat is missing"), ("A,49,18,3,noon", "opens 'noon'")],
)
def test_a_broken_sight_names_its_row(row, message):
    with pytest.raises(InputError, match=message):
        read_sights(f"name,lat,lon,score,opens\n{row}\n".encode())
