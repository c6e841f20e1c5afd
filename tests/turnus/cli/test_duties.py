"""`turnus duties`. The fixture's folder has the night line's result."""

import json
import signal
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from tods_validate import validate_feed

from duties.engine import feedback
from duties.engine.feedback import JointCost, Saving
from duties.engine.rule_sets import EUROPEAN
from duties.engine.rules_file import read_rules
from scheduling.engine.schedule import Schedule
from scheduling.exports.blocks_reader import read_blocks
from tests.clocks import AMPLE_SECONDS
from tests.shared_data import shared_file
from tests.turnus.cli.conftest import IMPATIENT
from turnus.cli.result_folder import read_result

pytestmark = pytest.mark.slow

BRIEFLY = "--time-limit 0.2"


def summary(folder="out"):
    return json.loads(Path(folder, "duty-summary.json").read_text(encoding="utf-8"))


def test_duties_join_the_result_in_its_folder_and_change_none_of_its_files(turnus):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    outcome = turnus(f"duties . {BRIEFLY} --export xlsx --out .")
    assert (outcome.status, outcome.err) == (0, "")
    assert "3.7 h of driving" in outcome.out
    assert {path: path.read_bytes() for path in before} == before
    assert len(json.loads(Path("duties.json").read_bytes())["duties"]) == summary(".")["duties"]
    assert read_rules("duty-rules.json") == EUROPEAN
    assert "also holds duties.xlsx" in turnus(f"duties . {BRIEFLY} --out .").err
    assert "also holds duties for earlier blocks" in turnus(f"solve problem.json {IMPATIENT} --out .").err


def test_an_edited_rules_file_is_kept_as_it_is_and_a_piece_that_breaks_it_ends_in_status_3(turnus):
    Path("duty-rules.json").write_text(typed := '{"limits": {"driving": 9}, "breaks": {"stint": 240}}')
    outcome = turnus(f"duties . {BRIEFLY} --rules duty-rules.json --out .")
    assert outcome.status == 3
    assert "(limits.driving: 9) is seldom under 60 minutes" in outcome.err
    assert "Too much driving for one duty: " in outcome.err
    assert "For example: The piece of block " in outcome.err
    assert (summary(".")["status"], Path("duty-rules.json").read_text()) == ("partial", typed)
    assert "They are kept for --rules duty-rules-1.json" in turnus(f"duties . {BRIEFLY} --out .").err
    assert (read_rules("duty-rules.json"), Path("duty-rules-1.json").read_text()) == (EUROPEAN, typed)


@pytest.mark.parametrize(("given", "pieces"), [("depots", 2), ("square", 3), ("S,D", 3)])
def test_relief_points_are_given_by_id_or_name(turnus, given, pieces):
    turnus(f"duties . {BRIEFLY} --relief-points {given} --out out")
    assert summary()["pieces"] == pieces


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("nowhere", "nowhere: there is no such folder or file"),
        ("..", "is not the folder of a result, as it has no problem.json"),
        ("problem.json", "problem.json: not an instance of duties"),
        ("problem.json --rules austrian", "--rules is for the folder of a result"),
        (". --rules swiss", "there are no rules 'swiss'"),
        (". --relief-points Sqare", "no depot or terminal is called 'Sqare'; did you mean 'Square'?"),
        (". --relief-points ,", "--relief-points names no place"),
        (". --export tods", "--export tods needs --feed FEED.zip"),
        (". --export tods --feed town.zip", "town.zip: lacks 3 trips of the result"),
        (". --feed town.zip", "--feed is only for --export tods"),
    ],
)
def test_bad_input_ends_in_one_message_and_writes_nothing(turnus, arguments, message):
    outcome = turnus(f"duties {arguments} --out out")
    assert (outcome.status, outcome.err.count("\n")) == (2, 1)
    assert message in outcome.err
    assert not Path("out").exists()


def test_the_blocks_must_be_valid_in_the_summary_s_season(turnus):
    Path("summary.json").write_bytes(Path("summary.json").read_bytes().replace(b"spring", b"winter"))
    assert "blocks.csv: is not valid in winter" in turnus("duties . --out out").err


def test_a_result_at_a_temperature_gets_duties_that_supplement_its_feed(turnus):
    turnus(f"solve town.zip --sites sites.csv --temperature -5 {IMPATIENT} --export gtfs --out cold")
    assert read_result(Path("cold")).result.problem.bus.standing_kw > 0
    turnus(f"duties cold {BRIEFLY} --export tods --out out")
    assert not validate_feed(Path("out/duties-tods.zip"), gtfs=Path("cold/gtfs.zip")).findings


def test_changed_blocks_are_a_result_of_their_own_beside_the_given_one(turnus, monkeypatch):
    plan_duties = feedback.plan_duties

    def renaming(problem, schedule, *arguments, suit_blocks, **options):
        assert suit_blocks
        changed = Schedule(tuple(replace(block, id=f"{block.id}x") for block in schedule.blocks))
        cost = JointCost(duties=3, uncovered=0, paid_hours=9, driver_cost=90, bus_cost=10, penalty_minutes=0)
        prices = {"paid_hour": 10, "currency": "EUR", "placeholder_prices": False}
        after = cost.model_copy(update={"bus_cost": 3})
        saving = Saving(before=cost, after=after, changed_blocks=("B1x", "B2x"), swaps=1, **prices)
        return plan_duties(problem, changed, *arguments, **options)._replace(saving=saving)

    monkeypatch.setattr(feedback, "plan_duties", renaming)
    assert "saves 7 EUR" in turnus(f"duties . {BRIEFLY} --suit-blocks --out .").out
    assert summary(".")["saving"]["swaps"] == 1
    assert [read_blocks(Path(folder, "blocks.csv")).blocks[0].id for folder in (".", "suited")] == ["B1", "B1x"]
    assert turnus("check suited/problem.json suited/blocks.csv").status == 0
    assert "would be overwritten" in turnus("duties suited --suit-blocks --out .").err


def test_ctrl_c_writes_the_best_duties_so_far(turnus, monkeypatch):
    plan_duties = feedback.plan_duties

    def interrupted(*arguments, should_stop, **options):
        signal.raise_signal(signal.SIGINT)
        assert should_stop()
        return plan_duties(*arguments, should_stop=should_stop, **options)

    monkeypatch.setattr(feedback, "plan_duties", interrupted)
    assert turnus(f"duties . --time-limit {AMPLE_SECONDS} --out out").status == 0
    assert summary()["uncovered"] == 0


def test_the_reference_checker_accepts_the_duties_of_an_instance_at_the_same_cost(turnus):
    instance = shared_file("duties/realistic_10_1.json.gz")
    outcome = turnus(f"duties {instance} {BRIEFLY} --out out")
    command = [sys.executable, shared_file("tools/check-duties"), instance, "out/duties.json"]
    cost, verdict = subprocess.run(command, capture_output=True, text=True).stdout.split()
    assert (outcome.status, verdict) == (0, "feasible")
    assert f"The cost is {int(cost):,} " in outcome.out
