"""Messages that 18918fa left in the broker, and calls written for it, still work."""

import importlib
import os
import subprocess
import sys
from pathlib import Path

import pytest

from imports.importing import save_upload
from imports.roads import save_extract
from jobs.execute import execute
from scheduling.models import Run
from tests.imports.road_files import bent_road
from tests.imports.uploads import small_feed
from turnus.celery import app

# Each task of 18918fa, with its queue and the name of its argument.
RELEASED_TASKS = {
    "imports.import_feed": ("imports", "feed_id"),
    "imports.import_roads": ("imports", "network_id"),
    "runs.take_turns": ("solves", None),
}


@pytest.fixture
def waiting(operator, run, monkeypatch):
    """A queued job for each released task."""
    monkeypatch.setattr("scheduling.tasks.solve_run", lambda pk: execute(Run, pk, lambda _: None))
    return {
        "imports.import_feed": save_upload(operator, small_feed(), "town.zip", name="town"),
        "imports.import_roads": save_extract(operator, bent_road(), "bent.osm", "Bent"),
        "runs.take_turns": run,
    }


@pytest.mark.filterwarnings("ignore::celery.exceptions.AlwaysEagerIgnored")
@pytest.mark.parametrize("by_keyword", [False, True])
@pytest.mark.parametrize("name", RELEASED_TASKS)
def test_a_released_task_sent_by_name_reaches_its_queue_and_does_its_job(name, by_keyword, waiting):
    (queue, argument), job = RELEASED_TASKS[name], waiting[name]
    arguments = {argument: job.pk} if argument else {}
    app.loader.import_default_modules()
    with app.connection_for_write("memory://") as broker:
        sent = {"kwargs": arguments} if by_keyword else {"args": list(arguments.values())}
        app.send_task(name, connection=broker, **sent)
        message = broker.default_channel.basic_get(queue, no_ack=True)
    args, kwargs, _ = message.decode()
    app.tasks[message.headers["task"]].apply(args, kwargs)
    job.refresh_from_db()
    assert job.status == ("done" if isinstance(job, Run) else "ready")


@pytest.mark.parametrize("name", ["turnus", "turnus.celery", "turnus.celery:app"])
def test_celery_s_own_command_finds_the_app_with_every_released_task(name):
    environment = {key: value for key, value in os.environ.items() if key != "DJANGO_SETTINGS_MODULE"}
    shell = subprocess.run(
        [sys.executable, "-m", "celery", "-A", name, "shell", "--python"],
        input="print(sorted(app.tasks))\n",
        env=environment | {"CELERY_SKIP_CHECKS": "1"},
        cwd=Path(__file__).parents[2],
        capture_output=True,
        text=True,
    )
    assert [task for task in RELEASED_TASKS if repr(task) not in shell.stdout] == [], shell.stderr


def test_released_functions_take_their_released_keywords(waiting, sent, run_tasks):
    attempt, claims, recovery, tasks = (
        importlib.import_module(f"imports.{name}") for name in ("attempt", "claims", "recovery", "tasks")
    )
    feed, network, run = waiting.values()

    def make_ready(upload):
        assert claims.renew(upload=upload)
        with claims.holding(upload=upload):
            recovery.fail(upload=upload, message="no good")

    attempt.attempt_import(model=type(feed), pk=feed.pk, make_ready=make_ready)
    with run_tasks():
        tasks.enqueue(upload=network)
        importlib.import_module("operators.runs.queue").enqueue(run=run)
    assert not importlib.import_module("operators.runs.recovery").recover(run=run)
    assert (feed.row().get().error, network.row().get().status, sent) == ("no good", "ready", ["wake up"])
