import pytest

from tests.api.conftest import refusal
from tests.scheduling.scenarios import queued_run
from tests.scheduling.tariffs import priced_run


def test_gives_the_plan_its_files_and_the_compared_cost(planner, feed, run_tasks):
    run = priced_run(feed, run_tasks)
    path, kwh = f"/runs/{run.pk}/night", run.figures["energy_kwh"]
    night = planner.get(path).json()
    assert night.pop("sentences")[0] == "Every bus is full for its next pull-out."
    assert night == planner.get(f"{path}/bill.json").json() == planner.get(f"/runs/{run.pk}/result").json()["night"]
    (compared,) = planner.items("/comparison", run=run.pk)
    assert [night["cost"], compared["day_cost"]] == pytest.approx([kwh / 4] * 2, abs=0.01)
    steps = [step for session in planner.items(f"{path}/sessions") for step in session["steps"]]
    assert sum(step["kwh"] for step in steps) == pytest.approx(kwh)
    assert len(planner.get(f"{path}/steps.csv").content.splitlines()) == 1 + len(steps)


def test_there_is_no_night_until_the_run_has_ended(planner, feed):
    run = queued_run(feed)
    assert "no schedule" in refusal(planner.get(f"/runs/{run.pk}/night"), 409)["message"]
    type(run).objects.update(vehicles=2)
    assert "still going" in refusal(planner.get(f"/runs/{run.pk}/night"), 409)["message"]
