"""What the trials of a study have shown so far."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

import numpy as np

from scheduling.engine.bounds.first_bound import first_bound
from scheduling.engine.bounds.reach import proven_unservable
from scheduling.engine.problem import Problem
from scheduling.engine.result import Result
from scheduling.engine.solution.servable import servable_part
from scheduling.engine.verify import verify
from sizing.engine.axis import Axis, Setting, covers
from turnus.base.seasons import Season

MOST_SETTINGS = 200  # of one size, beyond which no bound is sought for each


class Evidence:
    """A schedule also serves every larger setting, and a lower bound also holds for every smaller one."""

    def __init__(self, axis: Axis, season: Season, fleet: int) -> None:
        self.axis, self.season, self.fleet = axis, season, fleet
        self.results: dict[Setting, Result] = {}  # the best of each
        self._bounds: dict[Setting, int] = {}
        self._strands: dict[Setting, bool] = {}
        self._links = _fixed_links(self.problem(axis.ample))
        servable = servable_part(self.problem(axis.ample))
        self._hopeless = len(servable.unserved)  # trips that no setting was found to make servable
        self._wanted = np.isin(self.problem(axis.ample).trips.ids, servable.problem.trips.ids)
        self._beyond_reach: dict[Setting, bool] = {}
        self.diesel_vehicles = first_bound(servable)

    def problem(self, setting: Setting) -> Problem:
        return self.axis.problem(setting).in_season(self.season)

    def add(self, setting: Setting, result: Result) -> None:
        self._bounds[setting] = max(self._bounds.get(setting, 0), result.lower_bound)
        self._keep(setting, result)
        needed = self.axis.needed(setting, result)
        if needed != setting and (trimmed := self.moved(result, needed)):
            self._keep(needed, trimmed)

    def is_whole(self, result: Result) -> bool:
        """Whether it serves every trip, and keeps every fixed link, that some setting can."""
        return len(result.unserved) <= self._hopeless and _fixed_links(result.problem) == self._links

    def meets(self, result: Result, fleet: int) -> bool:
        return self.is_whole(result) and result.schedule.vehicles <= fleet

    @property
    def goal(self) -> int:
        """The fleet that was asked for or, while no trial has reached it, the nearest that one has."""
        fleets = [result.schedule.vehicles for result in self.results.values() if self.is_whole(result)]
        return max(self.fleet, min(fleets, default=0))

    @property
    def least(self) -> Setting:
        """The smallest setting that meets the goal. If none serves every trip, the one that serves the most."""
        goal = self.goal

        def merit(setting: Setting) -> tuple[float, ...]:
            result = self.results[setting]
            return len(result.unserved), not self.meets(result, goal), sum(setting), *rank(result)

        return min(self.results, key=merit)

    def best_of(self, settings: Iterable[Setting]) -> Setting | None:
        tried = (setting for setting in settings if setting in self.results)
        return min(tried, key=lambda setting: (*rank(self.results[setting]), sum(setting)), default=None)

    def result_at(self, setting: Setting) -> Result | None:
        """The best schedule that is known to be valid there, with the best bound."""
        smaller = (result for other, result in self.results.items() if covers(setting, other))
        moved = (self.moved(result, setting) for result in sorted(smaller, key=rank))
        return next((result for result in moved if result), None)

    def moved(self, result: Result, setting: Setting) -> Result | None:
        """The result under another setting, if the verifier accepts it there."""
        problem = self.problem(setting).with_trips(result.problem.trips)  # which lack the links that it dropped
        schedule, unserved = self.axis.carried(result.schedule, problem), [trip.trip_id for trip in result.unserved]
        if verify(problem, schedule, unserved):
            # Timing it anew may lose a stay at the depot that it needs.
            if schedule is result.schedule or verify(problem, result.schedule, unserved):
                return None
            schedule = result.schedule
        bound = self.bound(setting) if self.is_whole(result) else first_bound(servable_part(problem))
        return replace(result, problem=problem, schedule=schedule, lower_bound=bound, model_bound=None)

    def bound(self, setting: Setting) -> int:
        """No schedule of all the trips has fewer buses there."""
        larger = (bound for other, bound in self._bounds.items() if covers(other, setting))
        return max([self.diesel_vehicles, *larger])

    def bound_of_size(self, size: float) -> int:
        """Holds wherever the plugs are put."""
        return min(self.bound(setting) for setting in self._all_of(size) or [self.axis.ample])

    def strands(self, setting: Setting) -> bool:
        """Whether it leaves a trip that no bus is found for, but one is with more. That proves nothing."""
        if setting not in self._strands:
            self._strands[setting] = len(servable_part(self.problem(setting)).unserved) > self._hopeless
        return self._strands[setting]

    def rules_out(self, setting: Setting, fleet: int) -> bool:
        """Whether it is proven that no schedule of all the trips has so few buses there."""
        if setting not in self._beyond_reach:
            self._beyond_reach[setting] = bool((proven_unservable(self.problem(setting)) & self._wanted).any())
        return self._beyond_reach[setting] or self.bound(setting) > fleet

    def rules_out_size(self, size: float, fleet: int) -> bool:
        return all(self.rules_out(setting, fleet) for setting in self._all_of(size) or [self.axis.ample])

    def _all_of(self, size: float) -> list[Setting]:
        settings = list(islice(self.axis.settings(size), MOST_SETTINGS + 1))
        return settings if len(settings) <= MOST_SETTINGS else []

    def _keep(self, setting: Setting, result: Result) -> None:
        if setting not in self.results or rank(result) <= rank(self.results[setting]):
            self.results[setting] = result


def rank(result: Result) -> tuple[float, ...]:
    """Lower is better, in the order of the scheduler's own objectives."""
    left_out = len(result.unserved), -_fixed_links(result.problem)
    return *left_out, result.schedule.vehicles, -round(result.electric_km, 3), result.schedule.deadhead_km


def _fixed_links(problem: Problem) -> int:
    return len(problem.trips.next) - problem.trips.next.count("")
