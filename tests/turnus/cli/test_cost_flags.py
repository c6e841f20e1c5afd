import json
from pathlib import Path

import pytest

from scheduling.engine.model.costs import PLACEHOLDER_COSTS
from scheduling.engine.model.problem_file import read_problem
from tests.imports.gtfs.linked_feed import linked_zip
from tests.scheduling.exports.feed.scheduled import SITES
from tests.turnus.cli.conftest import IMPATIENT
from tests.turnus.cli.test_rules import write_rules

FEED = "linked.zip --sites yard.csv"
ALL_RULES = "--follow-transfers --separate-agencies --separate-modes"


@pytest.fixture(autouse=True)
def linked(tmp_path):
    (tmp_path / "linked.zip").write_bytes(linked_zip())
    (tmp_path / "yard.csv").write_bytes(SITES)


def write_times(name, days, trip, seconds):
    Path(name).write_text(
        "date,trip_id,running_seconds\n" + "".join(f"2024-01-{day},{trip},{seconds}\n" for day in days)
    )


def test_cost_without_prices_says_so_and_writes_the_placeholders(turnus):
    assert "placeholders are used (bus_day 250," in turnus("problem problem.json --objective cost --out day.json").err
    assert read_problem("day.json").settings.costs == PLACEHOLDER_COSTS
    assert turnus("problem day.json --objective fleet --out fleet.json").err == ""
    assert not read_problem("fleet.json").settings.minimises_cost


def test_flags_go_before_the_rules_file_and_complete_it(turnus):
    write_rules(exact_vehicles=True, objective="fleet", costs={"bus_day": 9})
    ran = turnus("problem problem.json --rules rules.json --objective cost --max-vehicles 7 --out day.json")
    settings = read_problem("day.json").settings
    assert (ran.err, settings.objective, settings.max_vehicles, settings.costs.bus_day) == ("", "cost", 7, 9)


def test_a_feeds_rules_come_from_flags_or_the_rules_file_and_are_missed_aloud(turnus):
    warned = turnus(f"problem {FEED} --out day.json").err
    assert [f"{flag} prevents that" in warned for flag in ALL_RULES.split()] == [True] * 3
    assert "prevents that" not in turnus(f"problem {FEED} {ALL_RULES} --out flags.json").err
    write_rules(follow_transfers=True, separate_agencies=True, separate_modes=True)
    turnus(f"problem {FEED} --rules rules.json --out ruled.json")
    assert Path("flags.json").read_text() == Path("ruled.json").read_text()
    assert json.loads(Path("ruled.json").read_text())["trips"][0]["next"] == "through"


def test_a_feeds_rules_cannot_be_added_to_a_problem_file(turnus):
    write_rules(separate_modes=True)
    for given, named in (
        ("--separate-modes", "--separate-modes"),
        ("--rules rules.json", "rules.json: separate_modes"),
    ):
        ran = turnus(f"solve problem.json {given} --out result")
        assert (ran.status, f"{named} applies to a GTFS feed" in ran.err) == (2, True)


def test_a_new_recovery_rule_still_leaves_time_for_a_link_and_outlasts_the_layover_flag(turnus):
    turnus(f"problem {FEED} --follow-transfers --out day.json")
    write_rules(recovery={"minutes": 5})
    assert "60 s between 'in' and 'through'" in turnus("problem day.json --rules rules.json --out later.json").err
    assert read_problem("later.json").trips.recovery_seconds == (60, 300, 300, 300, 300)
    assert "passes over the 5 trips" in turnus("problem later.json --min-layover-seconds 9 --out last.json").err


def test_a_solve_warns_of_mixing_and_of_broken_links_in_the_schedule_and_the_export(turnus):
    ran = turnus(f"solve {FEED} --min-layover-seconds 120 {IMPATIENT} --export gtfs --out result")
    expected = ("mixes agencies", "mixes modes", "breaks 1 link of transfers.txt", "exported blocks contradict 1 link")
    assert (ran.status, [text for text in expected if text not in ran.err]) == (0, [])


def test_check_gives_the_cost_and_replays_other_days(turnus):
    write_times("first.csv", range(10, 15), "in", 600)
    write_times("later.csv", (14, 20), "in", 1200)
    write_rules(objective="fleet", costs={"bus_day": 100, "currency": "EUR"})
    ran = turnus(f"solve {FEED} --rules rules.json --running-times first.csv {IMPATIENT} --out result")
    assert "Read running times of 1 of the 5 trips on 5 days, 2024-01-10 to 2024-01-14." in ran.out
    own = turnus("check result/problem.json result/blocks.csv").out
    assert ("Cost: 200.00 EUR" in own, "5 measured days, 0.0%" in own, "planned on 5 of" in own) == (True,) * 3
    other = turnus("check result/problem.json result/blocks.csv --running-times later.csv").out
    assert ("2 measured days, 20.0%" in other, "planned on 1 of" in other) == (True, True)


@pytest.mark.parametrize("command", ["plugs", "batteries"])
def test_a_study_takes_the_flags_but_no_cap_below_its_fleet(turnus, command):
    ran = turnus(f"{command} problem.json --fleet 5 --max-vehicles 4 --out study")
    assert (ran.status, "--max-vehicles 4 is below --fleet 5" in ran.err) == (2, True)
    ran = turnus(f"{command} problem.json --fleet 5 --objective fleet --running-times absent.csv --out study")
    assert (ran.status, "absent.csv: cannot be read" in ran.err) == (2, True)
