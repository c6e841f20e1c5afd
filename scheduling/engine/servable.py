"""Sets aside the trips that no bus can serve, so that methods and bounds see only the rest."""

from dataclasses import dataclass

import numpy as np

from scheduling.engine.fleet.blocks import close_block
from scheduling.engine.fleet.escort import escort_trips
from scheduling.engine.fleet.snapshot import fleet_plan
from scheduling.engine.fleet.solo import open_solo_block
from scheduling.engine.fleet.state import NONE, Fleet, empty_fleet
from scheduling.engine.plan import Plan
from scheduling.engine.problem import Problem
from scheduling.engine.result import UnservedTrip
from turnus.arrays import Flags
from turnus.jit import kernel


@dataclass(frozen=True)
class Servable:
    problem: Problem  # the trips that can be served, in order of departure
    escorts: Plan  # blocks for the trips that a bus cannot serve alone; every other trip it can
    unserved: tuple[UnservedTrip, ...]


def servable_part(problem: Problem) -> Servable:
    problem = problem.with_trips(problem.trips.by_departure())
    fleet = empty_fleet(problem)
    served = _servable_alone(fleet)
    if served.all():
        return Servable(problem, (), ())
    if problem.chargers:
        escort_trips(fleet, np.flatnonzero(~served & (problem.trips.km <= problem.bus.range_km)))
        served |= fleet.nodes.head[: fleet.trips] != NONE
    renumbered = (np.cumsum(served) - 1).tolist()
    return Servable(
        problem=problem.with_trips(problem.trips.take(np.flatnonzero(served))),
        escorts=[block._replace(trips=tuple(renumbered[trip] for trip in block.trips)) for block in fleet_plan(fleet)],
        unserved=tuple(
            UnservedTrip(problem.trips.ids[trip], _reason(problem, trip)) for trip in np.flatnonzero(~served).tolist()
        ),
    )


@kernel
def _servable_alone(fleet: Fleet) -> Flags:
    servable = np.zeros(fleet.trips, dtype=np.bool_)
    for trip in range(fleet.trips):
        servable[trip] = open_solo_block(fleet, trip)
        if servable[trip]:
            close_block(fleet, fleet.nodes[trip].head)
    return servable


def _reason(problem: Problem, trip: int) -> str:
    bus, km = problem.bus, problem.trips.km[trip]
    limit = f"the bus has {bus.usable_kwh:.1f} kWh to use, or {bus.range_km:.1f} km"
    if km > bus.range_km:
        return f"its {km:.1f} km need {km * bus.kwh_per_km:.1f} kWh; {limit}"
    sites = [depot.place for depot in problem.depots] + [charger.place for charger in problem.chargers]
    km += problem.deadhead_km[sites, problem.trips.origin[trip]].min()
    km += problem.deadhead_km[problem.trips.destination[trip], sites].min()
    if km > bus.range_km:
        return f"with the runs from and to the nearest depot or charger it is {km:.1f} km; {limit}"
    return f"no way was found from a depot to this trip and back, even by way of chargers; {limit}"
