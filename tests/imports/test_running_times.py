import gzip
import io
from datetime import datetime, timedelta

import openpyxl
import pytest

from imports.running_times.read import read_running_times
from tests.shared_data import shared_file
from turnus.base import limits
from turnus.base.errors import InputError

HEADER = "date,trip_id,running_seconds\n"


def times(rows, header=HEADER):
    return read_running_times((header + rows).encode(), "times.csv")


@pytest.mark.parametrize(
    "day",
    [
        "2020-02-13",
        "20200213",
        "2020/2/13",
        "13. 2. 2020",
        "13/02/20",
        "2/13/2020",
        "2020-02-13 00:00:00",
        "43874",
        "13-Feb-20",
        '"Thursday, February 13th, 2020"',
    ],
)
def test_dates_in_any_usual_spelling(day):
    assert times(f"{day},a,600\n").days == ["2020-02-13"]


def test_one_date_tells_the_order_of_all():
    assert times("03/02/2020,a,600\n13/02/2020,a,600\n").days == ["2020-02-03", "2020-02-13"]
    assert times("03/02/2020,a,600\n02/13/2020,a,600\n").days == ["2020-02-13", "2020-03-02"]


@pytest.mark.parametrize("value", ["1200", "1200.4", '"1,200"', "1 200", "1200 s", "20 min", "0:20:00"])
def test_running_times_in_any_usual_spelling(value):
    assert times(f"2020-02-13,a,{value}\n").rows["seconds"].tolist() == [1200]


def test_other_headers_a_column_of_minutes_gzip_and_workbooks():
    expected = [["2020-02-13", "007", 630]]
    text = "Export\n\nTrip;Service date;Running time (min)\n007;13.02.2020;10,5\n"
    assert read_running_times(gzip.compress(text.encode("utf-16"))).rows.to_numpy().tolist() == expected
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Date", "Trip ID", "Duration"])
    book.active.append([datetime(2020, 2, 13), "007", timedelta(seconds=630)])
    book.save(content)
    assert read_running_times(content.getvalue()).rows.to_numpy().tolist() == expected


def test_rows_that_cannot_be_used_are_left_out_and_named():
    found = times("".join(f"2020-02-13,{row}\n" for row in ("a,600", "a,600", "a,700", "b,#DIV/0!", "c,-5", ",9")))
    assert found.rows.to_numpy().tolist() == [["2020-02-13", "a", 600]]
    causes = {"without a trip_id": 7, "without a running": 5, "under a second": 6, "repeat": 3, "a second time": 4}
    for warning, (cause, row) in zip(found.warnings, causes.items(), strict=True):
        assert cause in warning
        assert warning.endswith(f"(1, first row {row}).")


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("03/02/2020,a,600\n", "row 2: date '03/02/2020' may start with the day or with the month"),
        ("2020-02-30,a,600\n", "row 2: date '2020-02-30' is not a date"),
        ("Feb 2020,a,600\n", "is not a date"),
        (",a,600\n", "row 2: date is empty"),
        ("2020-02-13,a,soon\n", "row 2: running_seconds 'soon' is not a number"),
        ("2020-02-13,a,10:30\n", "may be hours and minutes"),
        ("2020-02-13,a,600000\n", "row 2: no running time is between 1 and 86,400 seconds"),
        ("", "lists no running time"),
    ],
)
def test_what_could_only_be_guessed_is_refused(rows, message):
    with pytest.raises(InputError, match=rf"times\.csv.*{message}"):
        times(rows)


def test_limits_and_a_damaged_gzip(monkeypatch):
    monkeypatch.setattr(limits, "MAX_RUNNING_TIMES_MB", 1)
    monkeypatch.setattr(limits, "MAX_TABLE_ROWS", 2)
    with pytest.raises(InputError, match="unpacks to more than the limit of 1 MB"):
        read_running_times(gzip.compress(b"\n" * (limits.MB + 1)))
    with pytest.raises(InputError, match="limit of 2 rows"):
        times("2020-02-13,a,600\n" * 3)
    with pytest.raises(InputError, match="cut short or damaged"):
        read_running_times(gzip.compress(HEADER.encode())[:-9])


def test_real_measurements_are_read_whole():
    parts = [
        read_running_times(shared_file(f"observed/running-times.{half}-15-days.csv.gz")) for half in ("first", "last")
    ]
    assert [(len(part.days), part.warnings) for part in parts] == [(15, ()), (15, ())]
    assert sum(len(part.rows) for part in parts) == 16_494
