"""What a solve reports, while it runs and when it ends."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from scheduling.engine.audit.findings import Audit
from scheduling.engine.night.plan import Night
from scheduling.engine.objective import Score
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Schedule

Status = Literal["optimal", "feasible", "partial"]


class UnservedTrip(NamedTuple):
    trip_id: str
    reason: str


@dataclass(frozen=True)
class Result:
    problem: Problem  # with the season's factors
    schedule: Schedule  # verified
    method: str
    seed: int
    diesel_vehicles: int
    lower_bound: int  # holds for every valid schedule of the trips that some bus could serve; in an audit, of all
    seconds: float
    unserved: tuple[UnservedTrip, ...] = ()
    model_bound: int | None = None  # holds only within the method's own model
    notes: tuple[str, ...] = ()  # sentences for the planner
    details: Mapping[str, Any] = field(default_factory=dict)  # the method's own figures, as JSON values
    night: Night | None = None  # planned once the schedule is finished

    @property
    def status(self) -> Status:
        if self.unserved:
            return "partial"
        return "optimal" if self.schedule.vehicles == self.lower_bound else "feasible"

    @cached_property
    def audit(self) -> Audit | None:
        """An audit's schedule is no fleet: it holds those of today's blocks that can go electric."""
        return Audit.model_validate(self.details["audit"]) if "audit" in self.details else None

    @property
    def blocks_total(self) -> int | None:
        """How many blocks were audited, if this is an audit."""
        return None if self.audit is None else len(self.audit.blocks)

    @property
    def electric_km(self) -> float:
        """In service."""
        electric = {bus.id for bus in self.problem.vehicle_types if not bus.diesel}
        return sum(block.service_km for block in self.schedule.blocks if block.vehicle_type in electric)

    def summary(self) -> dict[str, Any]:
        """The content of `summary.json`."""
        schedule = self.schedule
        audited = {"blocks_total": self.blocks_total, "blocks_electrifiable": schedule.vehicles} if self.audit else {}
        return {
            "problem": self.problem.name,
            "season": self.problem.season,
            "method": self.method,
            "seed": self.seed,
            "trips": len(self.problem.trips),
            "vehicles": schedule.vehicles,
            **audited,
            "diesel_vehicles": self.diesel_vehicles,
            "lower_bound": self.lower_bound,
            "model_bound": self.model_bound,
            "status": self.status,
            "service_km": round(schedule.service_km, 3),
            "deadhead_km": round(schedule.deadhead_km, 3),
            "energy_kwh": round(schedule.energy_kwh, 3),
            "charged_kwh": round(schedule.charged_kwh, 3),
            "vehicles_by_type": dict(Counter(block.vehicle_type for block in schedule.blocks)),
            "electric_km": round(self.electric_km, 3),
            "seconds": round(self.seconds, 2),
            "unserved_trips": [trip.trip_id for trip in self.unserved],
            "unserved_reasons": dict(self.unserved),
            "notes": list(self.notes),
            "details": dict(self.details),
            **({} if self.night is None else {"night": self.night.summary()}),
        }


@dataclass(frozen=True)
class Progress:
    """A moment of a solve. A figure is None until it is known."""

    seconds: float
    stage: str  # a few words for the planner
    vehicles: int | None = None
    deadhead_km: float | None = None
    lower_bound: int | None = None
    diesel_vehicles: int | None = None
    # Builds and verifies the best result so far, which takes a moment on a large city.
    best_result: Callable[[], Result] | None = None
    blocks_total: int | None = None  # in an audit, where `vehicles` counts the blocks that can go electric
    diesel_km: float = 0.0  # in service
    score: Score | None = None  # of the best result; a lower one is better
