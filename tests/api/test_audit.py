from tests.api.conftest import refusal
from tests.scheduling.audited_feed import with_blocks
from tests.scheduling.scenarios import queued_run


def test_a_scenario_is_audited_and_its_findings_read(feed, planner, run_tasks):
    run = queued_run(with_blocks(feed, first="A"), chargers=[])
    assert "not been audited" in refusal(planner.get(f"/runs/{run.pk}/audit"), 409)["message"]
    with run_tasks():
        (audited,) = planner.post(f"/scenarios/{run.scenario_id}/counterpart").json()["runs"]
    audit = planner.get(f"/runs/{run.pk}/audit").json()
    assert (audit["audit_run"], audit["optimised_run"]) == (audited["id"], run.pk)
    assert (audit["blocks_total"], audit["blocks_electrifiable"]) == (2, 0)
    assert {block["block_id"]: block["verdict"] for block in audit["blocks"]} == {"A1": "battery", "B1": "battery"}
    assert planner.get(f"/runs/{audited['id']}").json()["blocks_total"] == 2
    assert planner.items(f"/runs/{audited['id']}/files")[-1]["name"] == "audit.csv"
    assert planner.get(f"/runs/{audited['id']}/files/audit.csv").text.startswith("block_id,season,verdict")


def test_a_scenario_without_block_ids_is_refused(feed, planner):
    response = planner.post(f"/scenarios/{queued_run(feed).scenario_id}/counterpart")
    assert "no block ids" in refusal(response, 422)["message"]
