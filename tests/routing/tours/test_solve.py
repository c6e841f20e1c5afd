import json
from dataclasses import replace
from itertools import count

import numpy as np
import pytest

from roads.travel import Travel
from routing.tours.files.read import read_benchmark
from routing.tours.methods.registry import METHODS
from routing.tours.problem import Sight
from routing.tours.result import TourResult
from routing.tours.solve import solve
from tests.routing.tours.problems import HOUR, best_score, on_a_line, random_problem
from tests.shared_data import shared_file
from turnus.base.control import Control
from turnus.base.errors import InputError
from turnus.base.seasons import SEASONS


@pytest.fixture(autouse=True)
def _steady_clock(monkeypatch):
    """Time passes only when it is looked at, so a busy machine gives the same tours."""

    def seconds(control):
        return next(control.__dict__.setdefault("ticks", count())) / 2000

    monkeypatch.setattr(Control, "seconds", property(seconds))
    monkeypatch.setattr("routing.tours.methods.auto.MOST_ROUNDS", 40)


def kinds(result):
    return [stop.kind for stop in result.stops]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(8))
def test_every_method_finds_the_best_of_all_tours(method, seed):
    problem = random_problem(seed)
    assert solve(problem, method, 0.5).score == best_score(problem)


@pytest.mark.parametrize(
    ("name", "best"), [("chao/set_66_1_050.txt", 730), ("optw/r105.txt", 247), ("oplib/eil51-gen2-50.oplib", 1674)]
)
def test_the_default_comes_close_to_the_best_known(name, best):
    assert 0.98 * best <= solve(read_benchmark(shared_file(f"routing/{name}")), time_limit=1).score <= best


def test_winter_shortens_the_tour():
    sights = {20: Sight("near", 1), 45: Sight("far", 5)}
    assert solve(on_a_line(sights), time_limit=0.1).score == 6
    winter = solve(on_a_line(sights, season=SEASONS["winter"]), time_limit=0.1)
    assert winter.score == 1
    assert winter.unreachable[0].reason == "is out of range: a leg by way of it is 90.0, and the range is 55.6"


@pytest.mark.parametrize("method", METHODS)
def test_a_far_sight_is_reached_by_recharging_and_staying_the_night(method):
    problem = on_a_line({220: Sight("far", 5, HOUR)}, (0, 90, 180), legs=3, days=2, hours=(9 * HOUR, 17 * HOUR))
    result = solve(problem, method, 0.1)
    assert (result.score, result.km, result.days) == (5, 440, 2)
    assert sorted(kinds(result)) == ["end", "night", "recharge", "recharge", "recharge", "sight", "start"]
    assert TourResult.from_json(json.loads(json.dumps(result.to_json()))) == result


def test_legs_and_days_that_are_not_needed_leave_no_stops():
    assert kinds(solve(on_a_line({10: Sight("near", 1)}, legs=3, days=3), time_limit=0.1)) == ["start", "sight", "end"]


def test_a_slow_charger_delays_the_next_morning():
    problem = on_a_line({150: Sight("far", 1)}, (0, 100, 200), end=2, power_kw=4, days=2)
    night = solve(problem, time_limit=0.1).stops[1]
    assert (night.kind, night.departure) == ("night", pytest.approx(night.arrival + 25 * HOUR))


@pytest.mark.parametrize(
    ("km", "sight", "reason"),
    [
        (5, Sight("late", 1, HOUR, 17.5 * HOUR), "when the tour's day ends"),
        (45, Sight("early", 1, 0, 0, 9.5 * HOUR), "when the last visit must begin"),
        (5, Sight("brief", 1, HOUR, 10 * HOUR, 9.5 * HOUR), "takes longer to visit than it is open"),
        (45, Sight("long", 1, 8 * HOUR), "in time to end within the hours"),
        (51, Sight("far", 1), "is out of range"),
    ],
)
def test_a_sight_that_no_tour_reaches_is_named_with_the_reason(km, sight, reason):
    result = solve(on_a_line({km: sight}), time_limit=0.1)
    assert kinds(result) == ["start", "end"]
    assert [(out.name, reason in out.reason) for out in result.unreachable] == [(sight.name, True)]


def test_an_end_out_of_reach_is_bad_input():
    with pytest.raises(InputError, match="no tour gets from km 0 to km 150"):
        solve(on_a_line({10: Sight("near", 1)}, (0, 150), end=1))


def test_times_follow_the_traffic():
    problem = on_a_line({30: Sight("museum", 1, 2 * HOUR)})
    km, seconds, _ = problem.travel
    travel = Travel(km, np.concatenate([seconds * 2, seconds]), np.array([0.0, 11 * HOUR]))
    result = solve(replace(problem, travel=travel), time_limit=0.1)
    assert [stop.arrival / HOUR for stop in result.stops] == [9, 10, 12.5]


@pytest.mark.parametrize("method", METHODS)
def test_stopping_gives_the_best_tour_that_was_reported(method):
    moments = []
    result = solve(random_problem(3), method, 1000, on_progress=moments.append, should_stop=lambda: len(moments) == 2)
    assert result.seconds < 1
    assert result.score >= moments[-1].best > 0
    assert moments[-1].best_result().score == result.score
