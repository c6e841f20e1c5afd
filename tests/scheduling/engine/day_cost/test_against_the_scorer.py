import csv
import gzip
import json
import subprocess
import sys
from collections import defaultdict

import pytest

from scheduling.engine.day_cost import late_percent, price_schedule, price_todays_blocks
from scheduling.engine.model.problem_file import read_problem
from scheduling.exports.blocks import read_blocks
from tests.shared_data import shared_file


def scored(*arguments):
    command = [sys.executable, shared_file("tools/score-schedule"), *arguments]
    return json.loads(subprocess.run(command, capture_output=True, text=True, check=True).stdout)


def assert_agrees(day, score):
    total = day.total
    ours = {
        "cost": day.cost,
        "vehicles": total.vehicles,
        "sessions": total.sessions,
        "paid_hours": total.paid_hours,
        "deadhead_km": total.empty_km,
        "route_changes": total.route_changes,
        "knock_on_minutes": total.late_minutes,
        "longest_wait_minutes": total.longest_stand_seconds / 60,
    }
    assert ours == pytest.approx({key: score[key] for key in ours}, abs=0.0051)


@pytest.mark.parametrize(
    "name",
    ["zilina-costed.winter", "tampa-costed.spring", "vilnius-costed.winter"],
)
def test_a_schedule_costs_what_the_scorer_says(name):
    problem, blocks = shared_file(f"problems/{name.split('.')[0]}.json.gz"), shared_file(f"solutions/{name}.csv.gz")
    assert_agrees(price_schedule(read_problem(problem), read_blocks(blocks)), scored(problem, blocks))


@pytest.mark.parametrize("city", ["zilina", "tampa", "chattanooga", "vilnius"])
def test_todays_blocks_cost_what_the_scorer_says(city):
    problem = shared_file(f"problems/{city}-costed.json.gz")
    assert_agrees(price_todays_blocks(read_problem(problem)), scored(problem))


def test_measured_days_make_as_many_departures_late_as_the_scorer_says():
    path = shared_file("problems/chattanooga-costed.json.gz")
    observed, days = shared_file("observed/running-times.last-15-days.csv.gz"), defaultdict(dict)
    with gzip.open(observed, "rt") as file:
        for row in csv.DictReader(file):
            days[row["date"]][row["trip_id"]] = int(row["running_seconds"])
    problem = read_problem(path)
    expected = scored(path, "--observed", observed)["late_percent"]
    assert late_percent(problem, price_todays_blocks(problem), days) == pytest.approx(expected, abs=0.0051)
