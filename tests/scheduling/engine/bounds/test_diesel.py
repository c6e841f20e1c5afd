import csv

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from scheduling.engine.bounds.diesel import diesel_fleet, quickest_seconds
from scheduling.engine.model.problem_file import problem_from_dict, read_problem
from tests.scheduling.engine.problems import charger, line_document, random_problem, trip
from tests.shared_data import shared_file


def test_agrees_with_an_assignment_over_all_pairs_of_trips():
    for seed in range(150):
        problem = random_problem(seed, most_trips=80)
        trips, seconds = problem.trips, quickest_seconds(problem)
        ready = trips.arrival[:, None] + seconds[np.ix_(trips.destination, trips.origin)]
        follows = ready + problem.min_layover_seconds <= trips.departure
        links = follows[linear_sum_assignment(follows, maximize=True)].sum()
        assert diesel_fleet(problem) == len(trips) - links, seed


@pytest.mark.parametrize(("chargers", "fleet"), [([], 2), ([charger("B")], 1)])
def test_allows_for_a_quicker_way_past_a_charger(chargers, fleet):
    document = line_document([trip("a", "A", "A", 6, 7, 1), trip("c", "C", "C", 7.5, 8, 1)], chargers=chargers)
    document["deadhead_seconds"][0][2] = 9999
    assert diesel_fleet(problem_from_dict(document)) == fleet


def test_gives_the_reference_fleet_of_every_reference_problem():
    with shared_file("problems/best-known.csv").open() as file:
        published = {row["problem"]: int(row["diesel_vehicles"]) for row in csv.DictReader(file)}
    fleets = {name: diesel_fleet(read_problem(shared_file(f"problems/{name}.json.gz"))) for name in published}
    assert fleets == published
