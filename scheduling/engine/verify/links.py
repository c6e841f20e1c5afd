"""Which trip may follow which in a block: fixed links and groups."""

from itertools import pairwise

from scheduling.engine.schedule import Block
from scheduling.engine.verify.kinds import TRIP
from scheduling.engine.verify.lookup import Lookup
from scheduling.engine.verify.violation import Faults


class LinkRules:
    def __init__(self, lookup: Lookup, unserved: set[str]) -> None:
        self._lookup, trips, rule = lookup, lookup.problem.trips, lookup.problem.settings.route_groups
        # A link to a trip that is meant to be left out binds no bus.
        links = zip(trips.ids, trips.next, strict=False)
        self._next = {trip: wanted for trip, wanted in links if wanted in lookup.trips and wanted not in unserved}
        groups = [*rule.together, *([route] for route in rule.alone)] if rule else []
        self._route_groups = {route: number for number, routes in enumerate(groups) for route in routes}

    def faults(self, block: Block) -> Faults:
        if not (self._next or self._route_groups or self._lookup.problem.trips.groups):
            return
        served = [(sequence, row.trip_id) for sequence, row in enumerate(block.activities, 1) if row.kind == TRIP]
        for (sequence, trip), (later, following) in pairwise([*served, (0, "")]):
            if self._next.get(trip, following) != following:
                yield sequence, f"trip {trip} is not followed by its next trip {self._next[trip]}"
            if following and (cause := self._kept_apart(trip, following)):
                yield later, cause

    def _kept_apart(self, trip_id: str, following_id: str) -> str:
        """Returns why the two trips may not share a block, or "" if they may."""
        trips = self._lookup.problem.trips
        trip, following = self._lookup.trips[trip_id].number, self._lookup.trips[following_id].number
        if trips.groups and (group := trips.groups[following]) != (earlier := trips.groups[trip]):
            return f"trip {following_id} of the group {group!r} follows trip {trip_id} of the group {earlier!r}"
        route, following_route = trips.routes[trip], trips.routes[following]
        if self._route_groups.get(route) != self._route_groups.get(following_route):
            return f"route {following_route} may not share a block with route {route}"
        return ""
