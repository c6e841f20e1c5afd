"""A study seeks the smallest fleet, also from a problem with prices, a cap or fixed links."""

import pytest

from scheduling.engine.model.problem_file import problem_from_dict
from scheduling.engine.solution.plan import PlannedBlock
from scheduling.engine.solution.timing import timed_schedule
from scheduling.engine.verify import verify
from sizing.engine.question import QUESTION
from sizing.engine.repair import _spread
from sizing.engine.study import study
from tests.clocks import AMPLE_SECONDS
from tests.scheduling.engine.parked_day import PRICES, parked_problem, parked_result
from tests.sizing.cases import IMPATIENT, answer_to, curve_of, shuttles
from turnus.base.seasons import SEASONS

SPRING = SEASONS["spring"]


def studied(problem, result, **question):
    return study(
        problem, SPRING, QUESTION.validate_python(question), AMPLE_SECONDS, IMPATIENT, None, [(problem, result)]
    )


def test_prices_and_a_cap_do_not_change_the_answer():
    answer = answer_to(shuttles(3, plugs=1) | {"costs": {"session": 1000}, "max_vehicles": 4}, fleet=3)
    assert curve_of(answer) == {1: 5, 2: 4, 3: 3}
    assert (answer.problem.settings.objective, answer.problem.settings.max_vehicles) == ("fleet", None)


def test_the_fleet_of_a_cheapest_day_is_not_taken_for_the_smallest():
    problem = problem_from_dict(shuttles(3, plugs=1) | {"costs": {"session": 1000}})
    six_buses = timed_schedule(problem, [PlannedBlock(0, (trip,)) for trip in range(6)])
    known = parked_result(problem, schedule=six_buses, lower_bound=3, diesel_vehicles=3)
    assert curve_of(studied(problem, known, kind="plugs", fleet=5))[1] == 5


@pytest.mark.parametrize(("kind", "least"), [("plugs", 0), ("batteries", 40)])
def test_a_study_goes_on_from_a_schedule_with_parking(kind, least):
    problem = parked_problem(costs=PRICES)
    answer = studied(problem, parked_result(problem, cost_bound=390.0), kind=kind, fleet=1)
    assert (answer.findings.reached, answer.findings.least, answer.result.cost_bound) == (True, least, None)
    assert verify(answer.problem.in_season(SPRING), answer.result.schedule) == []


def test_a_spare_bus_never_takes_half_of_a_fixed_link():
    block = PlannedBlock(0, (0, 1, 2))
    halves = _spread(parked_problem({"early": {"next": "second"}}), [block], fleet=2)
    assert [half.trips for half in halves] == [(0, 1), (2,)]
    assert _spread(parked_problem({"early": {"next": "second"}, "second": {"next": "late"}}), [block], 2) == [block]


def test_a_link_that_no_setting_keeps_is_named_and_left_out():
    problem = parked_problem({"early": {"next": "second"}, "late": {"next": "early"}})
    answer = studied(problem, parked_result(problem), kind="plugs", fleet=1)
    assert answer.problem.trips.next == ("second", "", "")
    assert "No bus can keep these fixed links, so they are left out: late to early." in answer.result.notes
