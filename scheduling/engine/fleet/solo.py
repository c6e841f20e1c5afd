"""A block for one trip alone, which is the last resort of every heuristic."""

import numpy as np

from scheduling.engine.fleet.blocks import close_block, link, open_block, replay, set_depot
from scheduling.engine.fleet.buses import as_bus, has_spare_bus, has_spare_space, set_bus
from scheduling.engine.fleet.gaps import free_session, leg_km, leg_kwh, trip_kwh
from scheduling.engine.fleet.plugs import book
from scheduling.engine.fleet.recharge import trim
from scheduling.engine.fleet.state import NONE, Fleet
from turnus.jit import inline, step

FULL_DEPOT_KM = 1e12  # so that a full depot is chosen only if no other will do


@step
def open_solo_block(fleet: Fleet, trip: int) -> bool:
    """False if no depot can send a bus for this trip alone, even by way of chargers that never close.

    It takes the type with the longest range, and passes a count or a capacity only where it must.
    """
    head = open_block(fleet, 0)
    link(fleet, head, trip)
    link(fleet, trip, head)
    chosen, best, (depot, before, after) = NONE, (False, 0.0), (NONE, NONE, NONE)
    for bus in range(len(fleet.buses)):
        merit = (has_spare_bus(fleet, bus, head), fleet.buses[bus].range_km)
        if merit > best:
            way = _shortest_round(as_bus(fleet, bus), head, trip)
            if way[0] != NONE:
                chosen, best, (depot, before, after) = bus, merit, way
    if chosen == NONE:
        close_block(fleet, head)
        return False
    set_depot(fleet, head, depot)
    set_bus(fleet, head, chosen)
    fleet = as_bus(fleet, chosen)
    # The day is open at both ends, so a plug is free for a full charge at some time.
    if before != NONE:
        book(fleet, head, free_session(fleet, head, trip, before, 0.0, fleet.usable_kwh))
    if after != NONE:
        book(fleet, trip, free_session(fleet, trip, head, after, 0.0, fleet.usable_kwh))
    replay(fleet, head)
    trim(fleet, head)
    return True


@step
def _shortest_round(fleet: Fleet, head: int, trip: int) -> tuple[int, int, int]:
    """The depot, and the chargers before and after the trip, of the shortest round that the battery allows."""
    spare_kwh = fleet.usable_kwh - trip_kwh(fleet, trip) + 1e-9
    best, least = (NONE, NONE, NONE), np.inf
    for depot in range(len(fleet.depot_places)):
        set_depot(fleet, head, depot)
        handicap = 0.0 if has_spare_space(fleet, depot, head) else FULL_DEPOT_KM
        for before in range(NONE, len(fleet.chargers)):
            out, approach = leg_kwh(fleet, head, trip, before)
            outward_km = handicap + sum(leg_km(fleet, head, trip, before))
            if out > fleet.usable_kwh or outward_km >= least or not _is_sure(fleet, before):
                continue
            for after in range(NONE, len(fleet.chargers)):
                leaving, home = leg_kwh(fleet, trip, head, after)
                if after == NONE:
                    leaving, home = home, 0.0
                km = outward_km + sum(leg_km(fleet, trip, head, after))
                if (
                    km < least
                    and home <= fleet.usable_kwh
                    and approach + leaving <= spare_kwh
                    and _is_sure(fleet, after)
                ):
                    best, least = (depot, before, after), km
    return best


@inline
def _is_sure(fleet: Fleet, charger: int) -> bool:
    return charger == NONE or (fleet.chargers[charger].periods == 0 and fleet.usable_kwh > 0)
