"""A block for one trip alone, which is the last resort of every heuristic."""

import numpy as np

from scheduling.engine.solution.blocks import close_block, link, open_block, replay, set_depot
from scheduling.engine.solution.buses import as_bus, is_depot_available, is_type_available, set_bus
from scheduling.engine.solution.charge import seconds_between
from scheduling.engine.solution.gaps import free_session, leg_km, leg_kwh, trip_kwh
from scheduling.engine.solution.plugs import book
from scheduling.engine.solution.recharge import trim
from scheduling.engine.solution.state import NONE, Solution
from turnus.base.jit import inline, step

FULL_DEPOT_KM = 1e12  # so that a full depot is chosen only if no other will do


@step
def open_single_trip_block(solution: Solution, trip: int) -> bool:
    """Opens a block for this trip alone, and says whether a depot can, if need be by way of always open chargers.

    It takes the type with the longest range, and passes a count or a capacity only where it must.
    """
    head = open_block(solution, 0)
    link(solution, head, trip)
    link(solution, trip, head)
    chosen, best, (depot, before, after) = NONE, (False, 0.0), (NONE, NONE, NONE)
    for bus in range(len(solution.buses)):
        merit = (is_type_available(solution, bus, head), solution.buses[bus].range_km)
        if merit > best:
            way = _shortest_round(as_bus(solution, bus), head, trip)
            if way[0] != NONE:
                chosen, best, (depot, before, after) = bus, merit, way
    if chosen == NONE:
        close_block(solution, head)
        return False
    set_depot(solution, head, depot)
    set_bus(solution, head, chosen)
    solution = as_bus(solution, chosen)
    # The day is open at both ends, so a plug is free for a full charge at some time.
    if before != NONE:
        book(solution, head, free_session(solution, head, trip, before, 0.0, solution.usable_kwh))
    if after != NONE:
        book(solution, trip, free_session(solution, trip, head, after, 0.0, solution.usable_kwh))
    replay(solution, head)
    trim(solution, head)
    return True


@step
def _shortest_round(solution: Solution, head: int, trip: int) -> tuple[int, int, int]:
    """Returns the depot, and the chargers before and after the trip, of the shortest round within the battery."""
    spare_kwh = solution.usable_kwh - trip_kwh(solution, trip) + 1e-9
    best, least = (NONE, NONE, NONE), np.inf
    for depot in range(len(solution.depot_places)):
        set_depot(solution, head, depot)
        handicap = 0.0 if is_depot_available(solution, depot, head) else FULL_DEPOT_KM
        for before in range(NONE, len(solution.chargers)):
            out, approach = leg_kwh(solution, head, trip, before)
            outward_km = handicap + sum(leg_km(solution, head, trip, before))
            if out > solution.usable_kwh or outward_km >= least or not _is_always_usable(solution, before):
                continue
            for after in range(NONE, len(solution.chargers)):
                leaving, home = leg_kwh(solution, trip, head, after)
                if after == NONE:
                    leaving, home = home, 0.0
                km = outward_km + sum(leg_km(solution, trip, head, after))
                if (
                    km < least
                    and home <= solution.usable_kwh
                    and approach + leaving <= spare_kwh
                    and _is_always_usable(solution, after)
                ):
                    best, least = (depot, before, after), km
    return best


@inline
def _is_always_usable(solution: Solution, charger: int) -> bool:
    """Whether a bus can fill up there before or after any trip, as it is never closed and allows so long a stand."""
    if charger == NONE:
        return True
    site = solution.chargers[charger]
    if site.periods or solution.usable_kwh == 0:
        return False
    return seconds_between(solution, charger, 0.0, solution.usable_kwh) <= solution.stand_limits[site.place]
