"""One solve after another, against one clock."""

import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from scheduling.engine.methods.registry import DEFAULT_METHOD, method_named
from scheduling.engine.result import Progress, Result
from scheduling.engine.solve import solve
from scheduling.engine.verify import verify
from sizing.engine.axis import Setting
from sizing.engine.evidence import Evidence
from sizing.engine.repair import Repair
from turnus.base.cores import available_cores

FLEET_SHARE = 0.7  # of its time, `auto` takes out buses; a trial is cut off there, as it needs no polish
LEAST_SECONDS = 0.05


@dataclass(frozen=True)
class Solver:
    """What every trial passes to `solve`."""

    method: str = DEFAULT_METHOD
    seed: int = 0
    params: Mapping[str, Any] = field(default_factory=dict)
    cores: Callable[[], int] | None = None


@dataclass
class Trials:
    evidence: Evidence
    solver: Solver
    time_limit: float
    on_progress: Callable[[Progress], None]
    on_evidence: Callable[[], None]
    should_stop: Callable[[], bool]
    began: float = field(default_factory=time.monotonic)
    count: int = 0
    tried: set[Setting] = field(default_factory=set)
    glanced: set[Setting] = field(default_factory=set)  # cut off short of the fleet, and not measured since
    settled: set[Setting] = field(default_factory=set)  # a trial of these ended before its time
    _overrun: float = 0.0  # of the latest trial: setting up and verifying take a while on a large city

    @property
    def seconds(self) -> float:
        return time.monotonic() - self.began

    @property
    def seed(self) -> int:
        """Of the next trial."""
        return self.solver.seed + self.count

    def left_until(self, share: float) -> float:
        """Seconds that a trial may have, if it is to end by this share of the time."""
        left = share * self.time_limit - self.seconds - self._overrun
        return 0.0 if left < LEAST_SECONDS or self.should_stop() else left

    def recall(self, setting: Setting, result: Result) -> None:
        """Takes in an earlier result, unless it breaks a fixed link that the study keeps."""
        problem, settings = self.evidence.problem(setting), result.problem.settings
        if verify(problem, result.schedule, [trip.trip_id for trip in result.unserved]):
            return
        self.evidence.add(setting, replace(result, problem=problem, cost_bound=None))
        if settings.minimises_cost or settings.max_vehicles is not None:  # it does not tell the smallest fleet
            self.glanced.add(setting)

    def attempt(self, setting: Setting, seconds: float, fleet: int) -> None:
        """Ends as soon as the setting is known to do for the fleet, or not to."""
        evidence, checked = self.evidence, None

        def is_decided(moment: Progress) -> bool:
            nonlocal checked
            if moment.best_result and moment.vehicles != checked and (moment.vehicles or 0) <= fleet:
                checked = moment.vehicles
                return evidence.meets(moment.best_result(), fleet)  # the counts of the types may not allow it
            return (moment.lower_bound or 0) > fleet

        self._shrink(setting, seconds, is_decided)
        if not evidence.meets(evidence.results[setting], max(fleet, evidence.bound(setting))):
            self.glanced.add(setting)

    def measure(self, setting: Setting, seconds: float) -> None:
        """Looks for the smallest fleet."""
        self.glanced.discard(setting)
        self._shrink(setting, seconds, lambda moment: False)

    def mend(self, setting: Setting, repair: Repair, seconds: float) -> None:
        """One more round of a repair of the least setting's schedule."""
        evidence, cores = self.evidence, self.solver.cores or available_cores

        def should_stop() -> bool:
            cores()  # so that other solves go on leaving this one its share
            self.on_progress(Progress(self.seconds, f"Trying {evidence.axis.label(sum(setting))}", evidence.goal))
            return self.should_stop()

        threads = getattr(method_named(self.solver.method).parse_params(self.solver.params), "threads", None) or cores()
        schedule = repair.advance(threads, seconds, should_stop)
        self.count += 1
        if schedule and (
            result := evidence.moved(replace(evidence.results[evidence.least], schedule=schedule), setting)
        ):
            evidence.add(setting, result)
            self.on_evidence()

    def polish(self, setting: Setting, seconds: float) -> None:
        self._solve(setting, seconds, seconds, lambda moment: False, "Polishing the schedule for")

    def _shrink(self, setting: Setting, seconds: float, is_decided: Callable[[Progress], bool]) -> None:
        bound = self.evidence.bound(setting)

        def is_done(moment: Progress) -> bool:
            is_least = moment.vehicles is not None and moment.vehicles <= max(bound, moment.lower_bound or 0)
            return is_decided(moment) or is_least or moment.seconds >= seconds

        self._solve(setting, seconds, seconds / FLEET_SHARE, is_done, "Trying")

    def _solve(
        self, setting: Setting, seconds: float, limit: float, is_done: Callable[[Progress], bool], doing: str
    ) -> None:
        evidence, solver, began, done = self.evidence, self.solver, time.monotonic(), False
        what = "as much as the buses can use" if setting == evidence.axis.ample else evidence.axis.label(sum(setting))

        def watch(moment: Progress) -> None:
            nonlocal done
            done = done or is_done(moment)
            self.on_progress(Progress(self.seconds, f"{doing} {what}", moment.vehicles))

        start = evidence.result_at(setting)
        result = solve(
            evidence.problem(setting),
            solver.method,
            max(limit, LEAST_SECONDS),
            self.seed,
            solver.params,
            watch,
            should_stop=lambda: done or self.should_stop(),
            start=start.schedule if start and evidence.is_whole(start) else None,
            cores=solver.cores,
        )
        evidence.add(setting, result)
        self.count += 1
        self.on_evidence()
        self.tried.add(setting)
        if result.seconds < seconds:
            self.settled.add(setting)
        self._overrun = time.monotonic() - began - min(result.seconds, seconds)
