import io
from datetime import timedelta

import pytest
from openpyxl import load_workbook

from scheduling.engine.result import UnservedTrip
from scheduling.engine.schedule import Schedule
from scheduling.exports.workbook import schedule_xlsx
from tests.scheduling.night_line import night_line


def workbook(**changes):
    return load_workbook(io.BytesIO(schedule_xlsx(night_line(**changes))))


def test_each_sheet_has_the_schedules_figures_as_numbers_and_times():
    book = workbook()
    assert book.sheetnames == ["Summary", "Blocks", "Activities", "Charging"]
    summary = dict(book["Summary"].values)
    assert (summary["Buses"], summary["In service, km"], summary["Charged in the day, kWh"]) == (2, 140, 50)
    late = timedelta(hours=24, minutes=50)
    assert list(book["Blocks"].values)[1] == (
        "B1",
        "bus",
        "Garáž",
        "N1, 10",
        "-00:10:00",
        late,
        2,
        120,
        10,
        130,
        50,
        20,
        0.2,
    )
    period = (timedelta(hours=1), timedelta(hours=3.5))
    assert list(book["Charging"].values)[1:] == [("charger-1", "Square", "B1", 1, *period, 150, 20, 50, 35, 85)]
    assert (book["Activities"].auto_filter.ref, book["Activities"].freeze_panes) == ("A1:N9", "A2")


@pytest.mark.parametrize("name", ["=1+1", "+1", "@SUM(A1)", "#N/A", "007", "1/2"])
def test_names_stay_text(name):
    cells = [cell for sheet in workbook(name=name, route=name, trip=name) for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value == name} == {"s"}
    assert not {"f", "e"} & {cell.data_type for cell in cells}


def test_control_characters_that_xml_forbids_are_dropped():
    assert dict(workbook(name="Squ\x07are")["Summary"].values)["Problem"] == "Square"


def test_a_result_with_no_block_lists_its_unserved_trips():
    book = workbook(schedule=Schedule(()), unserved=(UnservedTrip("t2", "too long"),))
    assert list(book["Unserved trips"].values) == [("Trip", "Reason"), ("t2", "too long")]
