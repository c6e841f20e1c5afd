from dataclasses import replace

import pytest

from jobs.attempt import Attempt
from jobs.failures import UNEXPECTED
from jobs.queue import cancel
from scheduling.engine.result import Progress
from scheduling.engine.schedule import Schedule
from scheduling.engine.solve import solve
from scheduling.models import Block, Run
from scheduling.services import solving
from scheduling.services.frozen import run_problem
from scheduling.services.results import load_result, store_result
from scheduling.tasks import solve_run
from tests.scheduling.scenarios import QUICK, queued_run


@pytest.fixture
def run(feed):
    return queued_run(feed)


@pytest.fixture
def result(run):
    return solve(run_problem(run), "gga", params=QUICK)


def test_the_task_stores_what_the_engine_finds(run, result):
    solve_run(run.pk)
    run.refresh_from_db()
    assert run.status == "done"
    assert load_result(run).schedule == result.schedule
    assert run.progress[-1][1:] == [result.schedule.vehicles, result.lower_bound]


def test_cancel_keeps_the_best_so_far(feed, monkeypatch):
    run = queued_run(feed, routes=[], params={"max_stall": 10**9}, time_limit=600)

    def solve_cancelled(*arguments, **options):
        cancel(run)
        return solve(*arguments, **options)

    monkeypatch.setattr(solving, "solve", solve_cancelled)
    solve_run(run.pk)
    run.refresh_from_db()
    assert run.status == "cancelled"
    assert run.blocks.count() == run.vehicles >= run.lower_bound > 0


def test_a_schedule_that_breaks_a_rule_is_never_stored(run, result, monkeypatch):
    short_of_a_block = replace(result, schedule=Schedule(result.schedule.blocks[1:]))
    monkeypatch.setattr(solving, "solve", lambda *_, **__: short_of_a_block)
    solve_run(run.pk)
    run.refresh_from_db()
    assert (run.status, run.error, run.has_result) == ("failed", UNEXPECTED, False)
    assert not Block.objects.exists()


def test_the_engines_refusal_is_shown_on_the_run(run):
    Run.objects.update(method="retired")
    solve_run(run.pk)
    run.refresh_from_db()
    assert run.status == "failed"
    assert "retired" in run.error


@pytest.mark.parametrize(("pause", "stored"), [(0, [9, 8, 7]), (3600, [9])])
def test_only_improvements_are_stored_and_not_too_often(run, monkeypatch, pause, stored):
    seen = []
    monkeypatch.setattr(solving, "STORE_SECONDS", pause)
    monkeypatch.setattr(solving, "STORE_SHARE", float("inf"))
    monkeypatch.setattr(solving, "store_result", lambda _, result: seen.append(result))
    record = solving.Recorder(Attempt.claim(Run, run.pk))
    for seconds, vehicles in enumerate([9, 9, 8, 8, 7]):
        record(Progress(seconds, "searching", vehicles, 10.0, best_result=lambda best=vehicles: best))
    assert seen == stored


def test_a_second_attempt_resumes_from_the_stored_schedule_for_the_time_left(run, result, monkeypatch):
    first = Attempt.claim(Run, run.pk)
    store_result(first, result)
    first.report("searching", 45, result.schedule.vehicles, result.lower_bound)
    Run.objects.update(status="queued")
    starts = []

    def note_start(problem, method, time_limit, *arguments, start, **options):
        starts.append((start, time_limit))
        return solve(problem, method, time_limit, *arguments, start=start, **options)

    monkeypatch.setattr(solving, "solve", note_start)
    solve_run(run.pk)
    run.refresh_from_db()
    assert starts == [(result.schedule, 15)]
    assert run.seconds > 45
    assert (run.status, run.attempt) == ("done", 2)
    assert run.blocks.count() == run.vehicles <= result.schedule.vehicles


def test_a_replaced_worker_stores_no_blocks(run, result):
    first = Attempt.claim(Run, run.pk)
    Run.objects.update(attempt=2)
    store_result(first, result)
    assert not Block.objects.exists()
