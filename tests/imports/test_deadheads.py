import io

import pytest
from openpyxl import Workbook

from imports.deadheads import Deadhead, read_deadheads
from turnus.base import limits
from turnus.base.errors import InputError

HEADER = "from,to,minutes,km\n"
ROW = Deadhead("Depot", "007", 12.5, 5.4)


@pytest.mark.parametrize(
    "text",
    [
        HEADER + "Depot,007,12.5,5.4",
        HEADER + "Depot,007,0:12:30,5400 m",
        HEADER + "Winter\nDepot,007,12.5 min,5.4 km\n\nTotal,,12.5,5.4",
        "Empty runs 2024\n\nDistance (km);Origin;Destination;Time (min);Note\n5,4;Depot;007;12,5;by the bridge",
        "from_stop_id\tto_stop_id\tseconds\tdistance_m\nDepot\t007\t750\t5400",
        "From name,From id,To name,To id,Duration,Distance\nYard,Depot,Square,007,12.5,5.4",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_tables_are_read_as_people_write_them(text, encoding):
    assert read_deadheads(text.encode(encoding)).rows == (ROW,)


def test_a_workbook_is_read():
    book, content = Workbook(), io.BytesIO()
    book.active.append(["From", "To", "Minutes", "km"])
    book.active.append(ROW)
    book.save(content)
    assert read_deadheads(content.getvalue()).rows == (ROW,)


def test_the_distance_may_be_in_miles_or_missing():
    first, second = read_deadheads(b"from,to,minutes,miles\nA,B,9,2\nB,A,9,").rows
    assert (first.km, second.km) == (pytest.approx(3.218688), None)


def test_rows_without_a_time_are_left_out_with_a_warning():
    table = read_deadheads(f"{HEADER}A,B,5,1\nB,A,n/a,1".encode())
    assert len(table.rows) == 1
    assert "first row 3" in table.warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER, "lists no deadhead"),
        ("from,to,km\nA,B,3", "lists no deadhead with a time"),
        ("from,minutes\nA,3", "the column to is missing"),
        (HEADER + "A,,5,1", "row 2: to is empty"),
        (HEADER + ",B,5,1", "row 2: from is empty"),
        (HEADER + "A,B,soon,1", "row 2: minutes 'soon' is not a number"),
        (HEADER + "A,B,-5,1", "row 2: minutes '-5' is not between"),
        (HEADER + "A,B,5:30,1", "row 2: minutes '5:30' may be hours and minutes"),
        (HEADER + "A,B,5,1\nB,A,2,800", "row 3: no bus drives 800 km in 2 minutes"),
    ],
)
def test_a_bad_table_gets_one_clear_error(text, message):
    with pytest.raises(InputError, match=message):
        read_deadheads(text.encode())


def test_too_many_rows_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_DEADHEAD_ROWS", 5)
    with pytest.raises(InputError, match="limit of 5 rows"):
        read_deadheads((HEADER + "A,B,5,1\n" * 20).encode())
