"""Sets of rules and plans of duties."""

import pytest

from duties.exports.files import TODS_FILE
from tests.api.conftest import refusal
from tests.duties.plans import brief_search, plan_with_changed_blocks
from tests.scheduling.scenarios import queued_run


@pytest.fixture
def run(feed, run_tasks):
    with run_tasks():
        run = queued_run(feed)
    run.refresh_from_db()
    return run


def put(caller, path, **body):
    return caller.client.put(caller.base + path, body, content_type="application/json")


def test_an_example_is_copied_changed_and_deleted(planner):
    example = planner.get("/duty-rules/european").json()
    assert (example["is_example"], example["warnings"]) == (True, [])
    assert "already" in refusal(planner.post("/duty-rules", **example["rules"]), 422)["message"]
    ours = planner.post("/duty-rules", **example["rules"] | {"name": "Ours"}).json()
    assert [each["key"] for each in planner.items("/duty-rules")][:2] == [ours["key"], "european"]
    changed = put(planner, f"/duty-rules/{ours['key']}", name="Ours", limits={"work": 10}).json()
    assert "limits.work: 10" in changed["warnings"][0]
    assert planner.get(f"/duty-rules/{ours['key']}").json() == changed
    assert planner.delete(f"/duty-rules/{ours['key']}").status_code == 204
    refusal(planner.get(f"/duty-rules/{ours['key']}"), 404)


def test_bad_rules_are_refused_with_their_cause(planner, monkeypatch):
    body = refusal(planner.post("/duty-rules", name="Ours", limits={"work": 0, "wrok": 1}), 422)
    assert set(body["fields"]) == {"limits.work", "limits.wrok"}
    assert "null character" in refusal(planner.post("/duty-rules", name="Ours", note="\0"), 422)["message"]
    assert "Make a copy" in refusal(put(planner, "/duty-rules/european", name="Ours"), 404)["message"]
    monkeypatch.setattr("duties.services.rule_sets.MAX_RULE_SETS", 0)
    assert "Delete one first" in refusal(planner.post("/duty-rules", name="Ours"), 422)["message"]


@pytest.mark.slow
def test_from_a_run_to_duties_and_their_files(planner, run, run_tasks):
    with brief_search(), run_tasks():
        path = f"/duty-plans/{planner.client.generic('POST', f'{planner.base}/runs/{run.pk}/duty-plans').json()['id']}"
    plan = planner.get(path).json()
    assert planner.items(f"/runs/{run.pk}/duty-plans") == [plan]
    assert (plan["status"], plan["rule_set"], plan["saving"]) == ("done", "european", None)
    duties = planner.items(f"{path}/duties")
    assert len(duties) == plan["figures"]["duties"]
    assert sum(duty["paid"] for duty in duties) / 3600 == pytest.approx(plan["figures"]["paid_hours"], abs=0.001)
    assert sum(event["kind"] == "trip" for duty in duties for event in duty["events"]) == run.scenario.trip_count
    assert planner.items(f"{path}/blocks") == planner.items(f"/runs/{run.pk}/blocks")
    for file in planner.items(f"{path}/duty-files"):
        answer = planner.get(f"{path}/duty-files/{file['name']}")
        if file["name"] == TODS_FILE:  # this feed was not uploaded
            assert "zip is not stored" in refusal(answer, 422)["message"]
        else:
            assert (answer.status_code, answer["Content-Type"]) == (200, file["content_type"])
    assert "duties.csv" in refusal(planner.get(f"{path}/duty-files/other.csv"), 404)["message"]
    refusal(planner.post(f"{path}/save-blocks"), 409)
    assert planner.delete(path).status_code == 204
    refusal(planner.get(path), 404)


@pytest.mark.slow
def test_a_piece_that_no_duty_can_hold_is_listed_with_its_rule(planner, run, run_tasks):
    key = planner.post("/duty-rules", name="Short", limits={"driving": 30}).json()["key"]
    with brief_search(), run_tasks():
        plan = planner.post(f"/runs/{run.pk}/duty-plans", rule_set=int(key)).json()
    pieces = [piece for piece in planner.items(f"/duty-plans/{plan['id']}/uncovered") if piece["trip_ids"]]
    assert sum(len(piece["trip_ids"]) for piece in pieces) == run.scenario.trip_count
    assert {piece["rule"] for piece in pieces} == {"driving"}


@pytest.mark.slow
def test_a_plan_needs_an_ended_run_and_known_places_and_can_be_cancelled(planner, run):
    start = f"/runs/{run.pk}/duty-plans"
    assert [place["id"] for place in planner.items(f"/runs/{run.pk}/relief-points")][1:] == ["A", "B"]
    assert "“C”" in refusal(planner.post(start, relief_points=["C"]), 422)["message"]
    assert "timelimit" in refusal(planner.post(start, timelimit=5), 422)["fields"]
    path = f"/duty-plans/{planner.post(start, relief_points=['A']).json()['id']}"
    assert "queued" in refusal(planner.get(f"{path}/duties"), 409)["message"]
    assert planner.post(f"{path}/cancel").json()["status"] == "cancelled"
    run.row().update(status="running")
    refusal(planner.post(start), 409)


@pytest.mark.slow
def test_changed_blocks_come_with_their_saving_and_are_saved_as_a_run(planner, run, run_tasks):
    path = f"/duty-plans/{plan_with_changed_blocks(run, run_tasks).pk}"
    suited = planner.post(f"{path}/save-blocks").json()
    plan = planner.get(path).json()
    assert (plan["suited_run"], plan["saving"]["per_day"]) == (suited["id"], 30)
    assert "saves 30 EUR a day" in planner.get(f"{path}/duty-files/duties.html").text
    assert planner.items(f"{path}/blocks") == planner.items(f"/runs/{suited['id']}/blocks")
    assert planner.items(f"{path}/blocks") != planner.items(f"/runs/{run.pk}/blocks")
