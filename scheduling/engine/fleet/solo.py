"""A block for one trip alone, which is the last resort of every heuristic."""

import numpy as np

from scheduling.engine.fleet.blocks import close_block, link, open_block, replay, set_depot
from scheduling.engine.fleet.gaps import free_session, leg_km
from scheduling.engine.fleet.plugs import book
from scheduling.engine.fleet.recharge import trim
from scheduling.engine.fleet.state import NONE, Fleet
from turnus.jit import step


@step
def open_solo_block(fleet: Fleet, trip: int) -> bool:
    """False if no depot can send a bus for this trip alone, even by way of chargers."""
    head = open_block(fleet, 0)
    link(fleet, head, trip)
    link(fleet, trip, head)
    depot, before, after = _shortest_round(fleet, head, trip)
    if depot == NONE:
        close_block(fleet, head)
        return False
    set_depot(fleet, head, depot)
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
    range_km = fleet.usable_kwh / fleet.kwh_per_km
    spare_km = range_km - fleet.nodes[trip].kwh / fleet.kwh_per_km
    best, least = (NONE, NONE, NONE), np.inf
    for depot in range(len(fleet.depot_places)):
        set_depot(fleet, head, depot)
        for before in range(NONE, len(fleet.chargers)):
            out, approach = leg_km(fleet, head, trip, before)
            if out > range_km or out + approach >= least:
                continue
            for after in range(NONE, len(fleet.chargers)):
                leaving, home = leg_km(fleet, trip, head, after)
                if after == NONE:
                    leaving, home = home, 0.0
                km = out + approach + leaving + home
                if km < least and home <= range_km and approach + leaving <= spare_km + 1e-9:
                    best, least = (depot, before, after), km
    return best
