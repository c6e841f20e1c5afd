"""The worker's part of a run: solve, report progress, and keep the best itinerary so far."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django.conf import settings

from imports.roads import load_graph
from jobs.attempt import Attempt
from routing.exports.itinerary import Itinerary
from routing.exports.routes import routes_itinerary
from routing.exports.tours import tour_itinerary
from routing.models import RoutingRun
from routing.services.inputs import TourInputs, by_estimate
from routing.services.roads import Roads
from routing.services.runs import inputs_of, stored_list
from routing.tours.solve import solve as solve_tour
from routing.vrp.solve import solve as solve_routes
from turnus.base.control import Progress
from turnus.base.cores import CoreShare

STORE_SECONDS = 3.0


def solve_run(attempt: Attempt[RoutingRun]) -> None:
    """After a worker's death, this searches afresh for the time that is left, and keeps the better itinerary."""
    run, inputs = attempt.run, inputs_of(attempt.run)
    attempt.update(stage="Measuring the roads" if run.roads else "Reading the list")
    roads = Roads(load_graph(run.roads)) if run.roads else None
    problem, _, warnings = inputs.assemble(run.name, stored_list(run), roads.travel if roads else by_estimate)
    attempt.update(stage="Preparing the solver", notes=[*warnings, *(roads.warnings if roads else ())])
    solve: Callable[..., Any] = solve_routes
    describe: Callable[[Any], Itinerary] = routes_itinerary
    if isinstance(inputs, TourInputs):
        solve, describe = solve_tour, partial(tour_itinerary, problem, vehicle_name=inputs.vehicle_name)
    with CoreShare(settings.TURNUS_HOME / "solves") as share:
        recorder = Recorder(attempt, describe, share)
        result = solve(problem, run.method, attempt.time_left(run.time_limit), run.seed, recorder, attempt.should_stop)
    best = recorder.offer(result)
    attempt.report("Drawing the map", result.seconds, _objective(best), at_once=True)
    if roads:
        attempt.update(itinerary=roads.traced(best).to_json())


class Recorder:
    """Writes a solve's progress to its run, and now and then an itinerary that has improved."""

    def __init__(self, attempt: Attempt[RoutingRun], describe: Callable[[Any], Itinerary], share: CoreShare) -> None:
        self._attempt, self._describe, self._share = attempt, describe, share
        self._best = Itinerary.from_json(attempt.run.itinerary) if attempt.run.itinerary else None
        self._offered: float | None = None
        self._next_store = 0.0

    def __call__(self, progress: Progress) -> None:
        self._share.cores()  # so that scheduling runs leave this one its core
        self._attempt.report(progress.stage, progress.seconds, progress.best)
        if progress.best_result and progress.best != self._offered and progress.seconds >= self._next_store:
            self._offered, self._next_store = progress.best, progress.seconds + STORE_SECONDS
            self.offer(progress.best_result())

    def offer(self, result: Any) -> Itinerary:
        """Stores it unless a better one is stored, and returns the better."""
        itinerary = self._describe(result)
        if self._best is None or _rank(itinerary) <= _rank(self._best):
            self._best = itinerary
            self._attempt.update(itinerary=itinerary.to_json(), figures=_figures(itinerary))
        return self._best


def _rank(itinerary: Itinerary) -> tuple[float, float]:
    return -(itinerary.amount if itinerary.amount_name == "score" else itinerary.visit_count), itinerary.km


def _objective(itinerary: Itinerary) -> float:
    return itinerary.amount if itinerary.amount_name == "score" else itinerary.km


def _figures(itinerary: Itinerary) -> dict[str, float]:
    return {
        "km": itinerary.km,
        "amount": itinerary.amount,
        "journeys": len(itinerary.journeys),
        "visits": itinerary.visit_count,
        "omissions": len(itinerary.omissions),
    }
