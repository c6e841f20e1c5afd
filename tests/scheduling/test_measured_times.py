from imports.running_times.read import read_running_times
from scheduling.engine.model.problem_file import problem_from_dict, problem_to_dict
from scheduling.measured_times import with_running_times
from tests.scheduling.test_rules_file import PROBLEM
from turnus.base import limits

TRIPS = [PROBLEM["trips"][0] | {"id": trip_id} for trip_id in ("a", "007", "c")]  # of 600 s
WEEK = [(day, "a", 600 + day) for day in range(1, 6)]


def laid(rows, **options):
    text = "".join(f"2024-01-0{day},{trip},{seconds}\n" for day, trip, seconds in rows)
    times, warnings = read_running_times(f"date,trip_id,running_seconds\n{text}".encode(), "times.csv"), []
    return with_running_times(
        problem_from_dict(PROBLEM | {"trips": TRIPS}), times, warnings.append, **options
    ), warnings


def test_times_are_laid_by_day_and_survive_a_problem_file():
    problem, warnings = laid([(2, "7", 590), (3, "7.0", 580), *reversed(WEEK)])
    problem = problem_from_dict(problem_to_dict(problem))
    assert problem.trips.running_seconds == ((601, 602, 603, 604, 605), (None, 590, 580, None, None), ())
    assert (problem.measured_days[0], warnings) == ("2024-01-01", [])


def test_an_unknown_trip_is_named_unless_the_feed_has_it():
    problem, warnings = laid([*WEEK, (6, "7", 500), (6, "ghost", 500)], other_trips=["7"])
    assert warnings == ["times.csv: rows of unknown trips are left out (1, first 'ghost' in row 8)."]
    assert len(problem.measured_days) == 5


def test_no_matching_trip_shows_both_kinds_of_id():
    problem, [warning] = laid([(1, "x:a", 500)])
    assert (problem.measured_days, problem.trips.running_seconds) == ((), ())
    assert warning.endswith("it has ids such as 'x:a', and the day such as 'a'.")


def test_minutes_given_for_seconds_are_recognised_and_not_used():
    problem, [warning] = laid([(1, "a", 11), (1, "c", 10)])
    assert problem.measured_days == ()
    assert "first row 2: 11 s for 'a', which is timetabled at 600 s); they look like minutes" in warning


def test_a_bus_that_never_logged_off_is_left_out():
    problem, [warning] = laid([*WEEK, (1, "c", 40_000)])
    assert (problem.trips.running_seconds[2], "40,000 s for 'c'" in warning, "minutes" in warning) == ((), True, False)


def test_too_many_days_are_cut_to_the_last_and_too_few_are_said(monkeypatch):
    monkeypatch.setattr(limits, "MAX_TABLE_ROWS", 6)
    problem, [cut, few] = laid(WEEK)
    assert problem.trips.running_seconds[0] == (604, 605)
    assert ("last 2 of its 5 days" in cut, "no trip is measured on 5 days" in few) == (True, True)
