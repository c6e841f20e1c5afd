import csv
import gzip
import io
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scheduling.engine.model.problem_file import write_problem
from scheduling.exports.blocks import blocks_csv, escaped_ids, read_blocks
from scheduling.exports.blocks_reader import with_ids_of
from scheduling.exports.charging import charging_csv
from scheduling.exports.comparison import comparison_csv
from scheduling.summaries.figures import run_figures
from tests.scheduling.night_line import night_line
from tests.shared_data import check_schedule
from turnus.base.cells import as_text, from_text
from turnus.base.errors import InputError

RESULT = night_line()
BLOCKS = blocks_csv(RESULT.problem, RESULT.schedule)


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def saved(folder, content):
    path = folder / "blocks.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\t1", "\r1", "-5:00:00+A1"])
def test_formulas_get_an_apostrophe(text):
    assert as_text(text) == f"'{text}"


@pytest.mark.parametrize("text", ["-5", "+5", "-1.250", "-00:05:00", "-", "'s-Hertogenbosch", "a=b", ""])
def test_harmless_text_is_unchanged(text):
    assert as_text(text) == text


@settings(derandomize=True, database=None, deadline=None)
@given(st.text("'=+-@ \t5:a", max_size=6))
def test_escaping_can_be_undone(text):
    assert from_text(as_text(text)) == text


def test_the_checker_accepts_negative_times_and_ids(tmp_path):
    result = night_line(trip="-5", route="=1+1", name="@home")
    write_problem(result.problem, tmp_path / "problem.json")
    blocks = saved(tmp_path, blocks_csv(result.problem, result.schedule))
    assert check_schedule(tmp_path / "problem.json", blocks) == {"vehicles": 2, "deadhead_km": 20}
    assert escaped_ids(result.problem) == []


def test_formulas_stay_text_in_every_file_and_are_read_back(tmp_path):
    result = night_line(trip="=x", route="+r", name="@home")
    blocks = blocks_csv(result.problem, result.schedule)
    assert [rows(blocks)[1][column] for column in ("trip_id", "route", "to_name")] == ["'=x", "'+r", "'@home"]
    assert rows(charging_csv(result.problem, result.schedule))[0]["place_name"] == "'@home"
    assert rows(comparison_csv([run_figures(result, "=y")]))[0]["label"] == "'=y"
    assert read_blocks(saved(tmp_path, blocks)) == result.schedule
    assert escaped_ids(result.problem) == ["=x"]


def test_ids_keep_their_own_spaces(tmp_path):
    result = night_line(trip=" t1 ")
    schedule = read_blocks(saved(tmp_path, blocks_csv(result.problem, result.schedule)))
    assert with_ids_of(result.problem, schedule) == result.schedule


def test_charging_has_a_row_per_session():
    assert charging_csv(RESULT.problem, RESULT.schedule).splitlines()[1:] == [
        "charger-1,S,Square,1,B1,01:00:00,03:30:00,150.000,20.000,50.000,35.000,85.000"
    ]


@pytest.mark.parametrize(
    "content",
    [
        gzip.compress(BLOCKS.encode()),
        BLOCKS.encode("utf-8-sig"),
        BLOCKS.replace(",", "\t").encode("utf-16"),
        BLOCKS.replace(",", ";").replace(".", ",").encode("cp1250"),
        "Monday\n\n" + BLOCKS.replace(",01:00:00", ",1:00:00 AM").replace(",00:30:00", ",12:30 am") + ",,,\n",
    ],
    ids=["gzip", "byte-order mark", "unicode text", "semicolons", "title and twelve-hour times"],
)
def test_blocks_are_read_as_a_spreadsheet_saves_them(tmp_path, content):
    assert read_blocks(saved(tmp_path, content)) == RESULT.schedule


def test_rows_may_be_sorted_any_way(tmp_path):
    header, *lines = BLOCKS.splitlines()
    schedule = read_blocks(saved(tmp_path, "\n".join([header, *reversed(lines)])))
    assert replace(schedule, blocks=schedule.blocks[::-1]) == RESULT.schedule


@pytest.mark.parametrize(
    ("good", "bad", "message"),
    [
        ("soc_end_kwh", "level", "row 1: the column soc_end_kwh is missing"),
        ("-00:10:00", "soon", "row 2: start: 'soon' is not a time"),
        ("60.000", "nan", "row 3: km: 'nan' is not a number"),
        (",charge,", ",nap,", "row 4: kind: 'nap' is not one of"),
        ("charger-1,1,", "charger-1,,", "row 4: plug is empty"),
        ("B1,bus,2", "B1,bus,1", "row 3: block B1 has two rows with the sequence 1"),
        ("B1,bus,2", "B1,van,2", "row 3: block B1 has two vehicle types"),
    ],
)
def test_a_bad_cell_is_named_with_its_row(tmp_path, good, bad, message):
    with pytest.raises(InputError, match=f"blocks.csv, {message}"):
        read_blocks(saved(tmp_path, BLOCKS.replace(good, bad, 1)))


@pytest.mark.parametrize("content", [b"", b"\x1f\x8b\x08broken", b"PK\x03\x04", b"\x89PNG\0\0\1"])
def test_other_files_are_refused(tmp_path, content):
    with pytest.raises(InputError, match=r"blocks\.csv[:,] "):
        read_blocks(saved(tmp_path, content))
