import errno
import json
from pathlib import Path

import pytest

from scheduling.engine.model.problem_file import read_problem
from scheduling.engine.result import UnservedTrip
from scheduling.engine.schedule import Schedule
from scheduling.exports.folder import FILES, write_result
from scheduling.exports.report import report_html
from tests.scheduling.markup import Markup
from tests.scheduling.night_line import night_line
from turnus.base.errors import InputError
from turnus.base.seasons import SEASONS, Season


def test_report_has_the_headline_notes_and_a_curve_per_block():
    report = Markup(report_html(night_line(notes=("Plugs are <scarce>.",))))
    assert {"Plan for 2 buses", "Plugs are <scarce>."} <= set(report.texts)
    assert [len(report.all("figure", look)) for look in ("gantt", "battery-chart")] == [2, 2]


def test_report_lists_unserved_trips_even_with_no_block():
    result = night_line(schedule=Schedule(()), unserved=(UnservedTrip("t2", "too long"),))
    texts = Markup(report_html(result)).texts
    assert texts[texts.index("t2") :][:5] == ["t2", "10", "23:40", "Square → Square", "too long"]


@pytest.mark.parametrize(("season", "heats"), [(SEASONS["winter"], False), (Season("0 °C", 1, 1, 0, 12), True)])
def test_the_written_problem_has_a_temperature_s_power_but_no_named_season_s_factors(tmp_path, season, heats):
    result = night_line()
    write_result(result, result.problem, tmp_path, season)
    bus = read_problem(tmp_path / "problem.json").bus
    assert (bus.battery_kwh, bus.climate_kw > 0) == (result.problem.bus.battery_kwh, heats)


def test_a_full_disk_leaves_the_earlier_result_whole(tmp_path, monkeypatch):
    result, write_bytes = night_line(seed=1), Path.write_bytes
    write_result(result, result.problem, tmp_path)

    def fill_up(path, content):
        if path.name == "report.html":
            raise OSError(errno.ENOSPC, "No space left on device")
        write_bytes(path, content)

    monkeypatch.setattr(Path, "write_bytes", fill_up)
    with pytest.raises(InputError, match="No space left"):
        write_result(night_line(seed=2), result.problem, tmp_path)
    assert {path.name for path in tmp_path.iterdir()} == set(FILES)
    assert json.loads((tmp_path / "summary.json").read_text())["seed"] == 1
