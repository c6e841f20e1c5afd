"""Whole years on a line of places, with figures that can be worked out by hand."""

from dataclasses import replace
from datetime import date
from types import SimpleNamespace

import pytest

from scheduling.engine.solve import solve
from scheduling.engine.verify import verify
from tests.clocks import AMPLE_SECONDS
from tests.scheduling.engine.problems import line_problem, trip
from tests.years.engine.calendars import NORTH, dates, plan_of
from turnus.base.errors import InputError
from turnus.base.seasons import SEASONS
from years.engine.amounts import Amounts
from years.engine.solve_day import solve_day
from years.engine.solve_year import solve_year
from years.engine.summary import YearSummary, summarise

pytestmark = pytest.mark.slow

SECONDS = 0.3  # the first schedule of each of these problems is the best
TWO_ROUNDS = [trip("early", "A", "A", 6, 7, 30), trip("late", "A", "A", 20, 21, 30)]
ONE_AFTER_ANOTHER = [trip(f"at-{hour}", "A", "A", hour, hour + 1, 5) for hour in range(6, 18, 2)]


def summary_of(plan, problems):
    solved = solve_year(plan, lambda day: problems[day.day_type], SECONDS)
    assert not any(verify(each.result.problem, each.result.schedule) for each in solved.values())
    return summarise(plan, {key: day.figures for key, day in solved.items()})


def priced(problem, **prices):
    return problem.with_settings(problem.settings.model_validate({"costs": prices}))


def test_winter_sets_the_fleet_and_the_totals_add_up_each_season():
    problem = line_problem(TWO_ROUNDS)
    plan = plan_of(daily=(dates(range(7), date(2023, 1, 1), date(2023, 12, 31)), range(2)))
    summary, kwh = summary_of(plan, {"Every day": problem}), 60 * problem.bus.kwh_per_km
    assert (summary.vehicles, summary.hardest_day_title, summary.hardest_date) == (
        2,
        "Every day, winter",
        date(2023, 1, 1),
    )
    assert (summary.totals.km, summary.totals.bus_days) == (365 * 60, 365 + 90)
    assert summary.totals.paid_hours == 365 * 2  # between the rounds a bus is parked
    assert summary.totals.energy_kwh == pytest.approx(kwh * (183 + 182 * 1.35))
    assert dict(summary.on_diesel) == {"vehicles": 1, "km": 365 * 60, "paid_hours": 365 * 2}
    assert (summary.fleet[0].battery_kwh, summary.warnings) == (100, ())
    assert YearSummary.model_validate(summary.model_dump(mode="json")) == summary


def test_seasons_that_the_feed_lacks_have_their_own_energy_and_a_warning():
    problem = line_problem(TWO_ROUNDS)
    plan = plan_of(daily=(dates(range(7), date(2024, 10, 1), date(2024, 10, 31)), range(2)))
    summary = summary_of(plan, {"Every day": problem})
    assert summary.months[0].energy_kwh == pytest.approx(1.35 * summary.months[9].energy_kwh)
    assert "hardest season (winter)" in summary.warnings[0]


def test_a_block_that_runs_into_the_next_morning_adds_a_bus():
    plan = plan_of(fri=(dates([4], last=date(2024, 1, 14)), range(2)), sat=(dates([5], last=date(2024, 1, 14)), [300]))
    problems = {"Friday": line_problem([trip("owl", "A", "A", 23, 31, 30)]), "Saturday": line_problem(TWO_ROUNDS[:1])}
    summary = summary_of(plan, problems)
    assert (summary.vehicles, summary.night_vehicles) == (1, 1)
    assert summary.warnings == (
        "The morning of Saturday 6 January 2024, like 1 other, is short of 1 bus, "
        "as buses of the day before are still on the road.",
    )


def test_the_coldest_day_is_followed_only_by_what_follows_its_day_type():
    sized, april = NORTH.model_copy(update={"coldest": SEASONS["winter"]}), (date(2024, 4, 1), date(2024, 4, 14))
    plan = plan_of(sized, fri=(dates([4], *april), range(2)), sat=(dates([5], *april), [300]))
    problems = {"Friday": line_problem([trip("owl", "A", "A", 5, 31, 30)]), "Saturday": line_problem(TWO_ROUNDS[:1])}
    assert [(night.evening, night.morning, len(night.dates)) for night in summary_of(plan, problems).nights] == [
        ("friday-spring", "saturday-spring", 2),
        ("friday-winter", "saturday-spring", 0),
    ]


@pytest.mark.parametrize(("fleet", "vehicles"), [(None, 2), (2, 2), (1, 1)])
def test_a_solve_for_cost_uses_up_to_the_fleet(fleet, vehicles):
    plan = plan_of(daily=([date(2024, 4, 1)], range(2)))
    problem = priced(line_problem(TWO_ROUNDS), bus_day=1, paid_hour=35, park_seconds=86_400)
    solved = solve_day(plan, plan.days[0], problem, 1.0, fleet=fleet)
    assert (solved.figures.vehicles, solved.problem.settings.max_vehicles) == (vehicles, fleet)


def test_a_day_that_cannot_keep_within_the_fleet_still_serves_every_trip():
    plan = plan_of(daily=([date(2024, 1, 1)], range(2)))
    solved = solve_day(plan, plan.days[0], priced(line_problem(TWO_ROUNDS), bus_day=250), SECONDS, fleet=1)
    assert (solved.figures.vehicles, solved.result.unserved, solved.problem.settings.max_vehicles) == (2, (), None)


def test_a_stopped_year_still_has_every_day():
    plan = plan_of(NORTH, daily=(dates(range(7)), range(2)))
    solved = solve_year(plan, lambda day: line_problem(TWO_ROUNDS), AMPLE_SECONDS, should_stop=lambda: True)
    assert [len(solved[day.key].result.schedule.trip_ids) for day in plan.days] == [2, 2, 2]


@pytest.mark.parametrize("fleet", [None, 3, 9])
def test_a_day_whose_first_plan_was_hurried_is_searched_again(monkeypatch, fleet):
    def a_bus_for_each_trip(solver, problem, *_):
        six = problem.with_settings(problem.settings.model_copy(update={"max_vehicles": 6, "exact_vehicles": True}))
        return replace(solve(six, time_limit=SECONDS), problem=problem, lower_bound=1)

    monkeypatch.setattr("years.engine.solve_day._within_fleet", a_bus_for_each_trip)
    monkeypatch.setattr("years.engine.solve_day.LEAST_SECOND_SEARCH_SECONDS", SECONDS)
    plan = plan_of(daily=([date(2024, 4, 1)], range(6)))
    assert solve_day(plan, plan.days[0], line_problem(ONE_AFTER_ANOTHER), SECONDS, fleet=fleet).figures.vehicles == 1


def test_a_fleet_far_above_its_bound_gets_a_warning():
    plan = plan_of(daily=([date(2024, 1, 1)], range(2)))
    figures = solve_day(plan, plan.days[0], line_problem(TWO_ROUNDS), SECONDS).figures
    summary = summarise(plan, {plan.days[0].key: figures.model_copy(update={"vehicles": 81, "lower_bound": 43})})
    assert summary.warnings[0].startswith("The year has 81 buses, and its lower bound is 43.")


def test_a_day_that_cannot_be_solved_is_named():
    both = line_problem([trip("one", "A", "A", 6, 7, 5), trip("other", "A", "A", 6, 7, 5)])
    capped = both.with_settings(both.settings.model_copy(update={"max_vehicles": 1}))
    with pytest.raises(InputError, match="Monday, spring: the cap of 1 cannot be met"):
        solve_year(plan_of(daily=([date(2024, 4, 1)], range(2))), lambda day: capped, SECONDS)


@pytest.mark.parametrize("prices", [{}, {"bus_day": 100, "paid_hour": 30}])
def test_a_diesel_search_that_was_cut_short_is_no_worse_than_the_plans_own_blocks(monkeypatch, prices):
    problem = line_problem(ONE_AFTER_ANOTHER)
    hurried = Amounts(trips=6, bus_days=6, service_km=30, paid_hours=50, cost=10_000)
    monkeypatch.setattr("years.engine.solve_day._on_diesel", lambda *_: hurried)
    plan = plan_of(daily=([date(2024, 10, 1)], range(6)))
    figures = solve_day(plan, plan.days[0], priced(problem, **prices) if prices else problem, SECONDS).figures
    assert (figures.on_diesel.bus_days, figures.on_diesel.paid_hours) == (1, figures.amounts.paid_hours)


@pytest.mark.parametrize(("seconds_a_trip", "limits"), [(1, [8, 98]), (100, [5, 95])])
def test_both_searches_leave_time_to_put_the_blocks_on_diesel_buses(monkeypatch, seconds_a_trip, limits):
    given = []

    def recorded(problem, time_limit, **options):
        given.append(time_limit)
        return solve(problem, time_limit=SECONDS, **options)

    monkeypatch.setattr("years.engine.solve_day.solve", recorded)
    monkeypatch.setattr("years.engine.solve_day.time", SimpleNamespace(monotonic=lambda: 0.0))
    monkeypatch.setattr("years.engine.solve_day.COMPARING_SECONDS_A_TRIP", seconds_a_trip)
    plan = plan_of(daily=([date(2024, 4, 1)], range(2)))
    solve_day(plan, plan.days[0], line_problem(TWO_ROUNDS), 100)
    assert given == limits
