import csv
import io
import json
from datetime import timedelta

from openpyxl import load_workbook

from duties.exports.files import DUTY_FILES
from scheduling.exports.files import VDV_RESULT_FILES
from tests.duties.night_duties import night_duties


def content(name, /, **line):
    return DUTY_FILES[name].content(*night_duties(**line))


def rows(name, columns, /, **line):
    table = csv.DictReader(io.StringIO(content(name, **line).decode()))
    return [" ".join(row[column] for column in columns.split()).strip() for row in table]


def test_no_file_has_the_name_of_a_schedule_s_file():
    assert not DUTY_FILES.keys() & VDV_RESULT_FILES.keys()


def test_a_row_for_each_duty():
    assert rows("duties.csv", "duty_id sign_on sign_off from_name blocks paid_minutes top_up_minutes type") == [
        "D1 -00:25:00 01:00:00 Garáž B1 100 15 Early",
        "D2 00:05:00 01:50:00 Garáž B2 110 0",
        "D3 24:40:00 25:00:00 Square B1 100 80",
    ]


def test_a_row_for_each_event_in_which_no_name_is_a_formula():
    assert rows("duty-events.csv", "duty_id sequence kind start to_name trip_id", name="=1+1")[:3] == [
        "D1 1 sign_on -00:25:00 Garáž",
        "D1 2 pull_out -00:10:00 '=1+1",
        "D1 3 trip 00:00:00 '=1+1 t1",
    ]


def test_a_row_for_each_piece_without_a_driver():
    assert rows("uncovered.csv", "block_id start end driving_minutes rule") == ["B1 23:40:00 24:40:00 60 cover"]


def test_the_json_has_each_duty_with_its_events():
    plan = json.loads(content("duties.json"))
    assert [(duty["duty_id"], duty["work_minutes"]) for duty in plan["duties"]] == [("D1", 85), ("D2", 105), ("D3", 20)]
    assert [event["kind"] for event in plan["duties"][1]["events"]] == [
        "sign_on",
        "pull_out",
        "trip",
        "pull_in",
        "sign_off",
    ]
    assert [piece["block_id"] for piece in plan["uncovered"]] == ["B1"]


def test_the_workbook_has_the_duties_before_the_schedule():
    workbook = load_workbook(io.BytesIO(content("duties.xlsx")))
    assert workbook.sheetnames[:6] == ["Duty summary", "Duties", "Duty events", "Without a driver", "Summary", "Blocks"]
    summary = dict(workbook["Duty summary"].values)
    assert (summary["Duties"], summary["Paid time, h"], summary["Duties of the type Early"]) == (3, 5.167, 1)
    assert [row[2] for row in workbook["Duties"].values][1:3] == ["-00:25:00", timedelta(minutes=5)]
