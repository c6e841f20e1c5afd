"""Sets aside the trips that no bus can serve, so that methods and bounds see only the rest."""

from dataclasses import dataclass

import numpy as np

from scheduling.engine.problem import Problem
from scheduling.engine.result import UnservedTrip
from scheduling.engine.solution.blocks import close_block
from scheduling.engine.solution.buses import as_bus
from scheduling.engine.solution.insertion import InsertionWeights, Scratch, insert_trip, new_scratch
from scheduling.engine.solution.linked_trips import DroppedLink, linked_blocks, without_links
from scheduling.engine.solution.plan import Plan
from scheduling.engine.solution.seed_blocks import open_seed_blocks
from scheduling.engine.solution.single_trip_block import open_single_trip_block
from scheduling.engine.solution.snapshot import plan_of_solution, restore, snapshot_of
from scheduling.engine.solution.state import NONE, Solution, empty_solution
from turnus.base.arrays import Flags, Ints
from turnus.base.jit import kernel


@dataclass(frozen=True)
class Servable:
    problem: Problem  # the trips that can be served, in order of departure
    seed_blocks: Plan  # blocks for linked trips, and for those that a bus cannot serve alone
    unserved: tuple[UnservedTrip, ...]
    dropped_links: tuple[DroppedLink, ...] = ()


def servable_part(problem: Problem) -> Servable:
    problem = problem.with_trips(problem.trips.by_departure())
    linked, dropped = linked_blocks(problem)
    problem = without_links(problem, dropped)
    solution = empty_solution(problem)
    served = _servable_alone(solution)
    served[[trip for block in linked for trip in block.trips]] = True
    if served.all():
        return Servable(problem, linked, (), tuple(dropped))
    restore(solution, snapshot_of(solution, linked))
    if problem.chargers:
        for index, bus in enumerate(problem.buses):
            if not bus.diesel:
                fits = solution.trip_kwh[index, : solution.trips] <= bus.usable_kwh
                open_seed_blocks(as_bus(solution, index), np.flatnonzero(~served & fits))
        if any(charger.opening_hours for charger in problem.chargers):
            _join_seed_blocks(solution, np.flatnonzero(~served), new_scratch(solution))
        served |= solution.nodes.head[: solution.trips] != NONE
    renumbered = (np.cumsum(served) - 1).tolist()
    return Servable(
        problem=problem.with_trips(problem.trips.take(np.flatnonzero(served))),
        seed_blocks=[
            block._replace(trips=tuple(renumbered[trip] for trip in block.trips))
            for block in plan_of_solution(solution)
        ],
        unserved=tuple(
            UnservedTrip(problem.trips.ids[trip], _reason(problem, trip)) for trip in np.flatnonzero(~served).tolist()
        ),
        dropped_links=tuple(dropped),
    )


def needs_seed_blocks(problem: Problem) -> bool:
    """Whether `servable_part` will open blocks for linked trips, or for trips that no bus can serve alone."""
    problem = problem.with_trips(problem.trips.by_departure())
    is_stranded = bool(problem.chargers) and not _servable_alone(empty_solution(problem)).all()
    return is_stranded or any(problem.trips.next)


@kernel
def _servable_alone(solution: Solution) -> Flags:
    servable = np.zeros(solution.trips, dtype=np.bool_)
    for trip in range(solution.trips):
        servable[trip] = open_single_trip_block(solution, trip)
        if servable[trip]:
            close_block(solution, solution.nodes[trip].head)
    return servable


@kernel
def _join_seed_blocks(solution: Solution, stranded: Ints, scratch: Scratch) -> None:
    """Adds trips to the seed blocks, as opening hours may leave too little plug time for a block each."""
    for trip in stranded:
        if solution.nodes[trip].head == NONE:
            insert_trip(solution, trip, InsertionWeights(0.0, 1.0, 0.0), scratch)


def _reason(problem: Problem, trip: int) -> str:
    problem = problem.with_trips(problem.trips.take(np.array([trip])))
    allowed = [bus for bus in problem.buses if problem.may_run(bus)[0]]
    bus = max(allowed, key=lambda bus: bus.usable_kwh - problem.trip_kwh(bus)[0])
    km, kwh = problem.trips.km[0], problem.trip_kwh(bus)[0]
    name = "the bus" if len(problem.buses) == 1 else f"{bus.id}, the best type for it,"
    limit = f"{name} has {bus.usable_kwh:.1f} kWh to use, or {bus.range_km:.1f} km"
    if kwh > bus.usable_kwh:
        return f"its {km:.1f} km need {kwh:.1f} kWh; {limit}"
    sites = [depot.place for depot in problem.depots] + [charger.place for charger in problem.chargers]
    empty_km = problem.deadhead_km[sites, problem.trips.origin[0]].min()
    empty_km += problem.deadhead_km[problem.trips.destination[0], sites].min()
    if kwh + empty_km * bus.kwh_per_km > bus.usable_kwh:
        return f"with the runs from and to the nearest depot or charger it is {km + empty_km:.1f} km; {limit}"
    return f"no way was found from a depot to this trip and back, even by way of chargers; {limit}"
