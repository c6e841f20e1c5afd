"""The state that a method works on: the network, the starting tours, the clock and the best tour so far."""

import numpy as np

from routing.tours.itinerary import timed_stops
from routing.tours.problem import TourProblem
from routing.tours.result import TourResult
from routing.tours.search.network import network_of, seconds_within_hours, with_sights
from routing.tours.search.reach import Reach
from routing.tours.search.reasons import explain
from routing.tours.search.tour import new_tour, row_width
from routing.tours.verify import InvalidTourError, violations
from turnus.base.arrays import Ints
from turnus.base.control import Control
from turnus.base.errors import InputError
from turnus.base.rng import new_rng


class Search:
    def __init__(self, problem: TourProblem, method: str, seed: int, control: Control) -> None:
        self.problem, self.control, self._method, self._seed = problem, control, method, seed
        self.generator = np.random.default_rng(seed)
        self.rng = new_rng(self.generator)
        # Tours are planned for the slowest traffic of their hours; a sight is unreachable only if it is in the fastest.
        seconds = seconds_within_hours(problem)
        slowest, fastest = (seconds[0],) * 2 if len(seconds) == 1 else (seconds.max(axis=0), seconds.min(axis=0))
        network, sights = network_of(problem, slowest), np.array([*problem.sights], np.int64)
        reach = Reach(network, problem.start, problem.end)
        if (chargers_only := reach.bare_tour()) is None:
            raise InputError(
                f"no tour gets from {problem.places[problem.start].name} to {problem.places[problem.end].name} within "
                "the range and the hours; allow more legs, days or hours, or choose another end"
            )
        self._single_sight_tours = reach.witnesses(sights)
        reached = np.isin(sights, [*self._single_sight_tours])
        self.network = with_sights(network, sights[reached & (network.places["score"][sights] > 0)])
        self.tour = new_tour(self.network)
        at_fastest, missed = network._replace(seconds=fastest), sights[~reached]
        missed = missed[~np.isin(missed, [*Reach(at_fastest, problem.start, problem.end).witnesses(missed)])]
        self._unreachable = explain(problem, at_fastest, missed)
        self.best, self._rank = self.row_of(chargers_only), (-1.0, 0.0)
        self.offer(self.best)

    def fresh_row(self) -> Ints:
        """Returns a valid tour that visits one random sight."""
        return self.row_of(self._single_sight_tours[self.generator.choice(self.network.sights)])

    def score(self, row: Ints) -> float:
        return float(self.network.places["score"][row[1 : row[0] + 1]].sum())

    def offer(self, row: Ints) -> None:
        """Keeps the tour if it scores highest so far, or as high with less driving."""
        stops = row[1 : row[0] + 1]
        rank = round(self.score(row), 6), -float(self.network.km[stops[:-1], stops[1:]].sum())
        if rank > self._rank:
            self.best, self._rank = row.copy(), rank
            self.control.improved(rank[0] + self.problem.base_score, self.result)

    def result(self) -> TourResult:
        """Returns the best tour so far, timed and verified."""
        problem = self.problem
        stops = timed_stops(problem, self.best[1 : self.best[0] + 1].tolist())
        score = self._rank[0] + problem.base_score
        result = TourResult(
            problem.name, self._method, self._seed, self.control.seconds, score, stops, self._unreachable
        )
        if faults := violations(problem, result):
            raise InvalidTourError(f"{self._method} planned an invalid tour: {'; '.join(faults)}")
        return result

    def row_of(self, stops: list[int]) -> Ints:
        """Returns the stops in a tour's stored form: their number, and then the stops."""
        row = np.zeros(row_width(self.network), np.int64)
        row[: len(stops) + 1] = len(stops), *stops
        return row
