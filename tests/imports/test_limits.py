import io
import re
import tracemalloc
import zipfile
from pathlib import Path

import pytest
from django.core.exceptions import ValidationError

from imports.gtfs.read import read_feed
from imports.sites.read import read_sites
from scheduling.assemble import DEFAULT_BUS, build_problem
from scheduling.forms.scenario import ScenarioForm
from tests.imports.gtfs.small_feed import FREQUENCIES, MONDAY, STOP_TIMES, TABLES, feed_zip, small_feed, zip_of
from tests.imports.workbooks import SHEET, stating, with_sheet_edited, workbook
from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.limits import MB
from turnus.base.text.lines import check_lines

SITES = "name,type,lat,lon\nYard,depot,49.1,18.5\n"
BOOK = workbook(line.split(",") for line in SITES.splitlines())


def refusal_of(read, content):
    """The message, once it is known that the refusal held far less than these files unpack to."""
    tracemalloc.start()
    try:
        with pytest.raises(InputError) as refusal:
            read(content)
        assert tracemalloc.get_traced_memory()[1] < 12 * MB
    finally:
        tracemalloc.stop()
    return str(refusal.value)


def packed_with(method):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method) as archive:
        for name, text in TABLES.items():
            archive.writestr(f"{name}.txt", text)
    return content.getvalue()


FEEDS = {
    "stop_times.txt: unpacks to more than the limit of 1,536 MB": lambda: stating(
        feed_zip(), "stop_times.txt", 1600 * MB
    ),
    "unpacks to more than the limit of 3,072 MB": lambda: stating(feed_zip(notes="x"), "notes.txt", 3100 * MB),
    "stop_times.txt: has more than the limit of 20,000,000 rows": lambda: feed_zip(stop_times="\n" * 21_000_000),
    "trips.txt: has more than the limit of 2,000,000 rows": lambda: feed_zip(trips="r1,week,out\r" * 2_000_002),
    "stop_times.txt, row 2: is longer than the limit": lambda: feed_zip(stop_times=STOP_TIMES + "," * 30 * MB),
    "shapes.txt: is damaged": lambda: stating(feed_zip(shapes="0" * 30 * MB), "shapes.txt", 100),
    "frequencies.txt: is damaged": lambda: stating(feed_zip(frequencies=FREQUENCIES), "frequencies.txt", 0),
    "more than the limit of 10,000 files": lambda: zip_of({str(number): "" for number in range(10_001)}),
    "zip it with Deflate": lambda: packed_with(zipfile.ZIP_BZIP2),
    "stops.txt, row 3: stop_name is longer": lambda: feed_zip(stops=TABLES["stops"].replace("Kva", "a" * 1000)),
}
SITE_LISTS = {
    "is larger than the limit of 10 MB": lambda: bytes(10 * MB + 1),
    "has more than the limit of 2,000 rows": lambda: (SITES + "A,depot,1,1\n" * 500_000).encode(),
    "row 3: is longer than the limit of 100,000 bytes": lambda: SITES.encode() + b"," * 9 * MB,
    "row 3: a value is too long": lambda: SITES.encode() + b'"\n",' * 2 * MB,
    "unpacks to more than the limit of 20 MB": lambda: with_sheet_edited(BOOK, b"</sheetData>", b" " * 21 * MB),
    "is damaged": lambda: stating(with_sheet_edited(BOOK, b"</sheetData>", b" " * 30 * MB), SHEET, 100),
}


@pytest.mark.parametrize("message", FEEDS)
def test_a_feed_past_a_limit_is_refused_in_little_memory(message):
    assert message in refusal_of(read_feed, FEEDS[message]())


@pytest.mark.parametrize("message", SITE_LISTS)
def test_a_site_list_past_a_limit_is_refused_in_little_memory(message):
    assert message in refusal_of(read_sites, SITE_LISTS[message]())


def test_an_oversized_feed_on_disk_is_not_read(tmp_path):
    with (tmp_path / "town.zip").open("wb") as file:
        file.truncate(500 * MB + 1)
    assert refusal_of(read_feed, tmp_path / "town.zip") == "town.zip: is larger than the limit of 500 MB"


@pytest.mark.parametrize("row", [b'<row r="2000000000"/>', b"<row>" + b"<c/>" * 5000 + b"</row>"], ids=["far", "wide"])
def test_a_workbook_of_too_many_cells_is_refused(monkeypatch, row):
    monkeypatch.setattr(limits, "MAX_WORKBOOK_CELLS", 4000)
    assert read_sites(BOOK).sites
    with pytest.raises(InputError, match="limit of 4,000 cells"):
        read_sites(with_sheet_edited(BOOK, b"</sheetData>", row + b"</sheetData>"))


def test_empty_rows_of_a_site_list_do_not_count():
    assert len(read_sites((SITES + ",,,\n" * 5000).encode()).sites) == 1


def test_a_line_is_measured_across_pieces():
    check_lines([b"a\n" + b"x" * 60_000, b"x" * 40_000 + b"\nb"], file="f")
    with pytest.raises(InputError, match="f, row 2: is longer"):
        check_lines([b"a\n" + b"x" * 60_000, b"x" * 40_001 + b"\nb"], file="f")


@pytest.mark.parametrize(
    ("limit", "needed", "message"),
    [
        ("MAX_TRIPS", 4, "the frequencies make 3 trips, and the limit is 2"),
        ("MAX_TERMINALS", 2, "trips begin or end at 2 stops, and the limit is 1"),
        ("MAX_SERVICE_DAYS", 10, "limit of 9; end the calendar before 2024-01-12"),
        ("MAX_PLACES", 3, "the day has 3 places .* the limit is 2; choose fewer routes"),
        ("MAX_PROBLEM_TRIPS", 4, "the day has 4 trips, and the limit is 3"),
    ],
)
def test_a_count_may_reach_its_limit_but_not_pass_it(monkeypatch, limit, needed, message):
    def build():
        day = small_feed(frequencies=FREQUENCIES + "out,6:00,7:00,1200\n").timetable(MONDAY)
        return build_problem(day, read_sites(SITES.encode()).sites, [DEFAULT_BUS], name="small")

    monkeypatch.setattr(limits, limit, needed)
    assert len(build().trips) == 4
    monkeypatch.setattr(limits, limit, needed - 1)
    with pytest.raises(InputError, match=message):
        build()


def test_the_manual_states_every_limit():
    manual = (Path(__file__).parents[2] / "docs" / "limits.md").read_text(encoding="utf-8")
    stated = set(re.findall(r"\d+(?:,\d{3})*", manual))
    values = {name: value for name, value in vars(limits).items() if name.startswith(("MAX_", "CALENDAR_"))}
    assert {name for name, value in values.items() if f"{value:,}" not in stated} <= {"MAX_REQUEST_MB"}


def test_the_scenario_form_refuses_a_time_limit_of_over_a_day():
    field = ScenarioForm.base_fields["time_limit"]
    assert field.clean("86400") == 86_400
    with pytest.raises(ValidationError, match="86400"):
        field.clean("86401")
