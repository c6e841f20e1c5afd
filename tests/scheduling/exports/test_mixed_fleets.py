"""The files of a schedule with diesel buses and a real charger."""

import csv
import io

import pytest
from openpyxl import load_workbook

from scheduling.engine.verify import verify
from scheduling.exports.blocks import blocks_csv, read_blocks
from scheduling.exports.charging import charging_csv
from scheduling.exports.files import RESULT_FILES
from scheduling.exports.sheets import sheets_html
from scheduling.exports.workbook import schedule_xlsx
from tests.scheduling.markup import Markup
from tests.scheduling.mixed_line import diesel_line, mixed_line

MIXED = mixed_line()


@pytest.mark.parametrize("result", [MIXED, diesel_line()])
def test_the_blocks_are_still_valid_when_read_back(result, tmp_path):
    (tmp_path / "blocks.csv").write_text(blocks_csv(result.problem, result.schedule), encoding="utf-8")
    schedule = read_blocks(tmp_path / "blocks.csv")
    assert schedule.blocks[1].vehicle_type == "old"
    assert verify(result.problem, schedule) == []


def test_a_session_has_its_type_and_its_draw():
    [row] = csv.DictReader(io.StringIO(charging_csv(MIXED.problem, MIXED.schedule)))
    assert (row["vehicle_type"], row["connect_seconds"]) == ("bus", "120")
    assert (float(row["power_kw"]), float(row["draw_kw"])) == (20, 15)


def test_the_workbook_lists_the_fleet_and_gives_diesel_no_battery():
    book = load_workbook(io.BytesIO(schedule_xlsx(MIXED)))
    assert list(book["Fleet"].values)[1:] == [
        ("bus", "Electric", 1, 1, 120, 10, 130),
        ("old", "Diesel", 1, None, 20, 10, None),
    ]
    assert list(book["Blocks"].values)[2][-6:] == (20, 10, None, None, None, None)
    assert list(book["Activities"].values)[-1][-2:] == (None, None)
    assert list(book["Charging"].values)[1][-3:] == ("bus", 120, 15)
    assert dict(book["Summary"].values)["Fleet in this season"] == "1 × bus (100 kWh, 1 kWh/km) · old (diesel)"


def test_only_the_electric_sheet_has_a_battery_column():
    assert Markup(sheets_html(MIXED)).texts.count("Battery") == 1


@pytest.mark.parametrize("name", ["report.html", "sheets.html"])
def test_the_names_of_types_stay_text(name):
    html = RESULT_FILES[name].content(mixed_line(electric="<mark>e", diesel='"><mark>d', name="<mark>")).decode()
    assert "&lt;mark&gt;d" in html
    assert Markup(html).all("mark") == []
