import pytest

from jobs.attempt import Attempt
from jobs.execute import execute
from jobs.fairness import next_in_turn
from jobs.tasks import take_turns
from scheduling.models import Run


@pytest.fixture
def queue(run):
    """Queues a run for an operator, behind `run`."""
    fields = {"scenario": run.scenario, "consumption_factor": 1, "battery_factor": 1, "time_limit": 1}
    return lambda operator: Run.objects.create(operator=operator, **fields)


def test_one_worker_serves_operators_in_turn_and_each_in_order(run, queue, operator, other_operator, monkeypatch):
    second, third, rival, rivals_second = map(queue, [operator, operator, other_operator, other_operator])
    taken = []
    monkeypatch.setattr("scheduling.tasks.solve_run", lambda pk: execute(Run, pk, lambda it: taken.append(it.run)))
    take_turns()
    assert taken == [run, rival, second, rivals_second, third]


def test_a_free_worker_goes_to_the_operator_with_fewer_running(run, queue, operator, other_operator):
    _, short, waiting = map(queue, [operator, other_operator, other_operator])
    Attempt.claim(Run, run.pk)
    Attempt.claim(Run, short.pk).finish()
    assert next_in_turn() == waiting


def test_an_operator_alone_gets_every_worker(run, queue, operator):
    second = queue(operator)
    Attempt.claim(Run, run.pk)
    assert next_in_turn() == second
