import pytest

from tests.scheduling.scenarios import queued_run, small_feed


@pytest.fixture
def run(operator, run_tasks):
    with run_tasks():
        run = queued_run(small_feed(operator))
    run.refresh_from_db()
    return run
