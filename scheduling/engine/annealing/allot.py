"""Gives blocks other types and depots, to keep to limits or to save diesel. Batteries may then fall short."""

import numpy as np

from scheduling.engine.problem import Problem
from scheduling.engine.solution.capacity import spare
from scheduling.engine.solution.plan import Plan, PlannedBlock
from turnus.base.arrays import Floats

BARRED_KWH = 100.0  # how a trip that a type may not run weighs against energy


def allotted(problem: Problem, plan: Plan, most_moves: int, random: np.random.Generator) -> Plan:
    """Returns the plan with up to `most_moves` changes of type, and as many of depot, each where it costs least."""
    trips = problem.trips
    places = [depot.place for depot in problem.depots]
    first, last = [block.trips[0] for block in plan], [block.trips[-1] for block in plan]
    depot_km = (
        problem.deadhead_km[places][:, trips.origin[first]].T + problem.deadhead_km[trips.destination[last]][:, places]
    )

    left = spare(problem, plan)
    buses = _moved([block.bus for block in plan], left.buses, _shortfalls(problem, plan), most_moves, random)
    depots = _moved([block.depot for block in plan], left.spaces, depot_km, most_moves, random)
    return [
        block._replace(depot=depot, sessions=() if problem.buses[bus].diesel else block.sessions, bus=bus)
        for block, bus, depot in zip(plan, buses, depots, strict=True)
    ]


def with_fewer_diesel(problem: Problem, plan: Plan, most: int) -> tuple[Plan, int]:
    """Gives spare electric buses to the diesel blocks that they suit best, and says to how many."""
    is_diesel = np.array([bus.diesel for bus in problem.buses])
    blocks, left, shortfalls = list(plan), spare(problem, plan).buses, _shortfalls(problem, plan)
    for replaced in range(most):
        is_possible = np.outer(is_diesel[[block.bus for block in blocks]], ~is_diesel & (left > 0))
        if not is_possible.any():
            return blocks, replaced
        index, bus = divmod(int(np.where(is_possible, shortfalls, np.inf).argmin()), len(left))
        blocks[index] = blocks[index]._replace(bus=bus)
        left[bus] -= 1
    return blocks, most


def with_idle_buses(problem: Problem, plan: Plan, most: int, random: np.random.Generator) -> Plan:
    """Adds blocks without trips, as far as buses and spaces are left, for the annealing to fill."""
    blocks = list(plan)
    while len(blocks) < min(len(plan) + most, len(problem.trips)):
        buses, depots = (np.flatnonzero(left > 0) for left in spare(problem, blocks))
        if not (len(buses) and len(depots)):
            break
        blocks.append(PlannedBlock(int(random.choice(depots)), (), (), int(random.choice(buses))))
    return blocks


def _shortfalls(problem: Problem, plan: Plan) -> Floats:
    """Returns, for each block and type, the kWh that a full battery lacks for the block's trips."""
    lacks = [(problem.trip_kwh(bus), BARRED_KWH * ~problem.may_run(bus), bus.usable_kwh) for bus in problem.buses]
    return np.array(
        [
            [max(kwh[served].sum() - usable, 0) + barred[served].sum() for kwh, barred, usable in lacks]
            for served in (list(block.trips) for block in plan)
        ]
    )


def _moved(chosen: list[int], left: Floats, costs: Floats, most_moves: int, random: np.random.Generator) -> list[int]:
    """Returns `chosen` with blocks moved from choices past their limit to others. `costs` is blocks by choices."""
    costs = costs * random.uniform(1, 1.3, costs.shape)  # so that a second try differs
    for _ in range(most_moves):
        is_possible = np.outer(left[chosen] < 0, left > 0)
        if not is_possible.any():
            break
        harm = np.where(is_possible, costs - costs[np.arange(len(chosen)), chosen][:, None], np.inf)
        block, choice = divmod(int(harm.argmin()), len(left))
        left[chosen[block]] += 1
        left[choice] -= 1
        chosen[block] = choice
    return chosen
