"""The tiny problems must be worth a method's while, and their exhaustive search must be right."""

from itertools import combinations, product

import pytest

from duties.engine.verify import Rule, check_duty, result_of, verify
from tests.duties.engine.tiny import exhaustive, tiny_problem

pytestmark = pytest.mark.slow


def every_plan(count):
    """Yields each way to put some of the pieces into duties."""
    if not count:
        yield ()
        return
    for plan in every_plan(count - 1):
        yield from (plan, (*plan, (count - 1,)))
        yield from ((*plan[:n], (*duty, count - 1), *plan[n + 1 :]) for n, duty in enumerate(plan))


def test_each_rule_is_the_only_one_in_the_way_of_some_duty_or_piece():
    binding = set()
    for problem, size in product(map(tiny_problem, range(20)), (2, 3, 4)):
        for pieces in combinations(range(len(problem.pieces)), size):
            if len(breaches := check_duty(problem, pieces).breaches) == 1:
                binding.add(breaches[0].rule)
        binding |= {uncovered.rule for uncovered in result_of(problem, ()).uncovered}
    assert binding == set(Rule) - {Rule.ORDER}


def test_the_exhaustive_search_equals_a_trial_of_every_plan():
    for problem in [problem for problem in map(tiny_problem, range(30)) if len(problem.pieces) == 6]:
        legal = [plan for plan in every_plan(6) if not verify(problem, plan, set(range(6)).difference(*plan))]
        results = (result_of(problem, plan) for plan in legal)
        best = min((len(result.uncovered), result.cost) for result in results)
        assert exhaustive(problem)[:2] == pytest.approx(best)
