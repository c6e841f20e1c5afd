"""The whole method: against an exhaustive search, on published instances, and as its callers steer it."""

from dataclasses import replace

import pytest

from duties.engine.instance import read_instance
from duties.engine.result import COST_TOLERANCE
from duties.engine.rules import DutyType
from duties.engine.solve import solve
from duties.engine.verify import Rule, verify
from tests.duties.engine.tiny import SHIPPED, exhaustive, tiny_problem
from tests.shared_data import shared_file
from turnus.base.errors import InputError

AMPLE_SECONDS = 60  # no test waits for it


def solved_until(problem, is_enough, **options):
    """Returns the result of a search that is cancelled once its best plan is enough, and that plan."""
    seen = []

    def note(moment):
        if moment.best_result is not None:
            seen.append(moment.best_result())

    result = solve(problem, AMPLE_SECONDS, 0, note, should_stop=lambda: bool(seen) and is_enough(seen[-1]), **options)
    return result, seen[-1] if seen else result


def instance(name):
    return read_instance(shared_file(f"duties/realistic_{name}.json.gz"))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(40))
def test_a_tiny_case_gets_the_plan_of_an_exhaustive_search_and_no_higher_bound(seed):
    problem = tiny_problem(seed, SHIPPED[seed // 4 % 3] if seed % 4 == 0 else None)
    best = exhaustive(problem)

    def is_best(result):
        return len(result.uncovered) == best.uncovered and result.cost == pytest.approx(best.cost)

    result, _ = solved_until(problem, is_best, cores=lambda: 1)
    assert is_best(result)
    assert result.lower_bound is None or result.lower_bound <= best.cost + COST_TOLERANCE


@pytest.mark.slow
@pytest.mark.parametrize(("name", "optimum"), [("10_1", 14417), ("10_2", 14572)])
def test_the_published_optimum_is_found_and_proven(name, optimum):
    result = solve(instance(name), AMPLE_SECONDS)
    assert (result.cost, result.lower_bound, result.is_optimal) == (optimum, pytest.approx(optimum), True)


@pytest.mark.slow
def test_cancelling_keeps_the_best_plan():
    problem = instance("100_47")
    result, shown = solved_until(problem, lambda _: True)
    assert result.cost <= shown.cost
    assert verify(problem, result.plan) == []


def test_a_search_that_is_cancelled_at_once_has_a_legal_plan_and_no_bound():
    problem = instance("60_26")
    result = solve(problem, AMPLE_SECONDS, should_stop=lambda: True)
    assert (verify(problem, result.plan), result.lower_bound) == ([], None)


def test_a_result_is_no_worse_than_its_start():
    problem = instance("20_6")
    start = solve(problem, 0.1)
    assert solve(problem, AMPLE_SECONDS, should_stop=lambda: True, start=start.plan).cost <= start.cost


def test_an_illegal_duty_of_the_start_is_planned_anew():
    problem = instance("10_1")
    result = solve(problem, AMPLE_SECONDS, should_stop=lambda: True, start=(tuple(range(40)),))
    assert verify(problem, result.plan) == []


@pytest.mark.slow
def test_a_cap_that_binds_is_kept_with_every_piece_covered():
    problem = instance("10_2")  # its optimum has 11 duties
    capped = replace(problem, rules=problem.rules.model_copy(update={"types": (DutyType(name="Any", most=10),)}))
    result, _ = solved_until(capped, lambda result: not result.uncovered)
    assert (len(result.duties), result.uncovered) == (10, ())


@pytest.mark.slow
def test_a_cap_with_no_room_for_all_pieces_is_named_and_used_up():
    problem = instance("10_1")
    capped = replace(problem, rules=problem.rules.model_copy(update={"types": (DutyType(name="Any", most=4),)}))
    result, _ = solved_until(capped, lambda result: len(result.uncovered) < 35)
    assert len(result.duties) == 4
    assert {piece.rule for piece in result.uncovered} == {Rule.TYPE_CAP}


def test_no_pieces_need_no_duties():
    assert solve(replace(tiny_problem(0), pieces=())).duties == ()


def test_a_time_limit_must_be_positive():
    with pytest.raises(InputError, match="time limit"):
        solve(tiny_problem(0), 0)
