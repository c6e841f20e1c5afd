from datetime import time, timedelta
from io import BytesIO

import pytest
from openpyxl import Workbook

from routing.common.cells import parse_time
from routing.vrp.problem import Stop, Vehicle
from routing.vrp.solomon import is_solomon, read_solomon
from routing.vrp.stop_list import read_stops
from turnus.base.errors import InputError

HEADER = "id,name,type,lat,lon,demand,service_minutes,opens,closes\n"
SOLOMON = """TINY

VEHICLE
NUMBER     CAPACITY
  2         10

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0         0          0          0       100          0
    7      2         2          6          5        50          3
    9      3         4          6          0        50          3
"""


def test_a_list_is_read_as_people_write_it():
    text = (
        "Monday's run\n\nCustomer;Latitude;Longitude;Passengers;Service time (min);Time window\n"
        "Depot;49,2;18,7;;;6:00-18:00\nNorth\nŠkola;49,25;18,75;4;7,5;8.30 to 2 pm\nTotal;;;4;;\n"
    )
    listed = read_stops(text.encode("utf-16"))
    assert listed.depot == Stop("depot", "Depot", 49.2, 18.7, opens=21_600, closes=64_800)
    assert listed.stops == (Stop("6", "Škola", 49.25, 18.75, 4, 450, 30_600, 50_400),)
    assert len(listed.warnings) == 2


def test_a_workbook_keeps_its_times():
    book, content = Workbook(), BytesIO()
    book.active.append(HEADER.strip().split(","))
    book.active.append([1, "Night", None, 49.2, 18.7, 2, time(0, 10), time(23, 30), timedelta(hours=25)])
    book.save(content)
    assert read_stops(content.getvalue()).stops == (Stop("1", "Night", 49.2, 18.7, 2, 600, 84_600, 90_000),)


def test_a_window_may_pass_midnight():
    listed = read_stops(f"{HEADER}1.0,A,,49,18,,,23:00,01:00\nTotal,,,49,18".encode())
    assert [stop.id for stop in listed.stops] == ["1"]
    assert listed.stops[0].closes == 25 * 3600
    assert "next day" in listed.warnings[0]


@pytest.mark.parametrize(("text", "hours"), [("12:30 AM", 0.5), ("12 pm", 12), ("7h30", 7.5), ("25:00:00", 25)])
def test_times_of_day(text, hours):
    assert parse_time(text) == hours * 3600


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("1,A,,49,,1,,,", "row 2: lon is missing"),
        ("1,A,,,,1,5,,", "row 2: lat is missing"),
        ("1,A,,49,18,-1,,,", "row 2: demand '-1' is not between"),
        ("1,A,,49,18,1,,8.5,", "row 2: opens '8.5' is not a time"),
        ("1,A,,49,18,,,,\n1,B,,49,18,,,,", "row 3: the id '1' is also that of A"),
        ("1,A,depot,49,18,,,,\n2,B,depot,49,18,,,,", "row 3: is a second depot"),
        ("1,A,depot,49,18,,,,", "must list 1 to 1,000 stops"),
    ],
)
def test_a_bad_list_names_its_row_and_cause(rows, message):
    with pytest.raises(InputError, match=message):
        read_stops((HEADER + rows).encode(), "stops.csv")


@pytest.mark.parametrize("content", [SOLOMON.encode(), SOLOMON.lower().replace("\n", "\r\n").encode("utf-16")])
def test_solomon_arcs_are_rounded_down(content):
    assert is_solomon(content)
    problem = read_solomon(content, "tiny.txt")
    assert problem.travel.km[0].tolist() == problem.travel.seconds[0, 0].tolist() == [0, 2.8, 5]
    assert problem.stops[0] == Stop("7", "Customer 7", None, None, 6, 3, 5, 50)
    assert problem.vehicles == (Vehicle("Vehicle", 10, count=2),)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("    9 ", "    7 ", "row 12: customer 7 appears twice"),
        ("5        50", "5", "row 11: expected 7 numbers"),
        ("5        50", "51 50", "row 11: has a negative demand or time, or a due date before"),
        ("2         10", "0 10", "row 5: needs at least one vehicle"),
    ],
)
def test_a_bad_solomon_file_names_its_row_and_cause(old, new, message):
    with pytest.raises(InputError, match=message):
        read_solomon(SOLOMON.replace(old, new).encode(), "tiny.txt")
