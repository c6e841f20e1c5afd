from tests.api.conftest import refusal
from tests.scheduling.mixed_line import mixed_line, stored_run
from tests.scheduling.scenarios import queued_run


def test_a_mixed_fleet_and_its_charger(planner, feed):
    path = f"/runs/{stored_run(feed, mixed_line()).pk}"
    summary, fleet = planner.get(f"{path}/result").json(), planner.get(f"{path}/fleet").json()
    assert (summary["vehicles_by_type"], summary["electric_km"]) == ({"bus": 1, "old": 1}, 120)
    assert [(use["id"], use["used"], use["count"]) for use in fleet["types"]] == [("bus", 1, 1), ("old", 1, None)]
    assert (fleet["electric_percent"], fleet["blocks"][1]["lowest_percent"]) == (85.714, None)
    [site] = planner.items(f"{path}/charging")
    assert (site["peak_kw"], site["peak_at"], site["rules"]["opening_hours"]) == (15, 3720, [[82_800, 28_800]])


def test_a_run_without_a_schedule_is_a_conflict(planner, feed):
    run = queued_run(feed)
    for question in ("fleet", "charging"):
        assert "has no schedule" in refusal(planner.get(f"/runs/{run.pk}/{question}"), 409)["message"]
