import json
from pathlib import Path

import pytest

from tests.clocks import AMPLE_SECONDS
from tests.sizing.cases import far_terminal, shuttles
from turnus.cli import main

QUICK = f"--time-limit {AMPLE_SECONDS} --param patience=0.01 --param threads=1 --out out"


@pytest.fixture
def turnus(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("shuttles.json").write_text(json.dumps(shuttles(3, plugs=1)))
    Path("far.json").write_text(json.dumps(far_terminal()))

    def run(line):
        with pytest.raises(SystemExit) as ending:
            main(line.split())
        return ending.value.code or 0, "".join(capsys.readouterr())

    return run


def summary():
    return json.loads(Path("out/summary.json").read_text())


def test_plugs_writes_a_problem_that_its_schedule_is_valid_for(turnus):
    status, said = turnus(f"plugs shuttles.json --fleet 3 --export xlsx {QUICK}")
    assert (status, "A: 3 plugs of 60 kW (today 1)" in said) == (0, True)
    assert turnus("check out/problem.json out/blocks.csv")[0] == 0
    assert turnus("check shuttles.json out/blocks.csv")[0] == 1
    figures = {key: summary()[key] for key in ("vehicles", "status", "plugs", "plugs_today", "plugs_lower_bound")}
    assert figures == {"vehicles": 3, "status": "optimal", "plugs": 3, "plugs_today": 1, "plugs_lower_bound": 3}
    rows = ["plugs,vehicles,lower_bound,plugs_at_charger-A", "1,5,5,1", "2,4,4,2", "3,3,3,3"]
    assert Path("out/curve.csv").read_text().splitlines() == rows
    assert "Buses against plugs: 3 plugs are enough for 3 buses" in Path("out/report.html").read_text()
    assert Path("out/schedule.xlsx").exists()


def test_batteries_writes_the_size_before_the_season(turnus):
    """In winter the 160 km take 216 kWh, and a detour to the plug nets 40 - 27. 203 kWh are 75% of 271."""
    assert turnus(f"batteries far.json --fleet 1 --season winter --step-kwh 25 {QUICK}")[0] == 0
    assert summary()["battery_kwh"] == 275
    assert turnus("check out/problem.json out/blocks.csv --season winter")[0] == 0


def test_a_fleet_out_of_reach_ends_with_status_3_and_the_nearest_schedule(turnus):
    status, said = turnus(f"plugs far.json --fleet 1 {QUICK}")
    assert (status, summary()["fleet_reached"], summary()["vehicles"]) == (3, False, 2)
    assert "No number of plugs" in said


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("plugs shuttles.json --fleet 2", "peak takes 3 buses"),
        ("plugs shuttles.json --fleet 0", "--fleet: input should be greater than or equal to 1"),
        ("plugs shuttles.json --fleet 3 --power-kw 50", "needs --terminal"),
        ("plugs feed.zip --fleet 3", "`turnus problem`"),
        ("batteries shuttles.json --fleet 3 --step-kwh nan", "--step-kwh"),
    ],
)
def test_bad_input_is_explained_and_nothing_is_written(turnus, line, cause):
    status, said = turnus(f"{line} {QUICK}")
    assert (status, cause in said, Path("out").exists()) == (2, True, False)


def test_the_problem_that_was_given_is_never_overwritten(turnus):
    Path("shuttles.json").rename("problem.json")
    assert turnus("plugs problem.json --fleet 3 --out .")[0] == 2
