"""What a method proposes: trip sequences and charging sessions, by index into the problem."""

import heapq
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scheduling.engine.model.power_split import earlier_plugs
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Kind, Schedule
from turnus.base.errors import InputError


class Session(NamedTuple):
    gap: int  # how many of the block's trips come before it
    charger: int
    start: int
    end: int  # when the plug is free again, so after the charger's changeover


class PlannedBlock(NamedTuple):
    depot: int
    trips: tuple[int, ...]
    sessions: tuple[Session, ...] = ()  # in order, at most one in a gap
    bus: int = 0  # index into Problem.buses
    parks: tuple[int, ...] = ()  # the gaps in which it goes to its depot and has no session


Plan = Sequence[PlannedBlock]


def gaps(problem: Problem, block: PlannedBlock) -> Iterator[tuple[int, int, Session | None]]:
    """Yields the place before and after each gap, from pull-out to pull-in, and the session in it."""
    depot = problem.depots[block.depot].place
    sessions = {session.gap: session for session in block.sessions}
    trips = list(block.trips)
    starts = [depot, *problem.trips.destination[trips].tolist()]
    ends = [*problem.trips.origin[trips].tolist(), depot]
    return ((start, end, sessions.get(gap)) for gap, (start, end) in enumerate(zip(starts, ends, strict=True)))


def empty_km(problem: Problem, plan: Plan) -> float:
    km, total = problem.deadhead_km.item, 0.0
    for block in plan:
        depot = problem.depots[block.depot].place
        for gap, (start, end, session) in enumerate(gaps(problem, block)):
            via = problem.chargers[session.charger].place if session else depot if gap in block.parks else end
            total += km(start, via) + km(via, end)
    return total


def assign_plugs(plan: Plan) -> dict[tuple[int, int], int]:
    """Returns a plug, from 0, for each (block, gap). It uses no more plugs than sessions overlap."""
    sessions = sorted(
        (session.charger, session.start, session.end, index, session.gap)
        for index, block in enumerate(plan)
        for session in block.sessions
    )
    plugs = {}
    busy: dict[int, list[tuple[int, int]]] = {}
    free: dict[int, list[int]] = {}
    for charger, start, end, index, gap in sessions:
        taken, idle = busy.setdefault(charger, []), free.setdefault(charger, [])
        while taken and taken[0][0] <= start:
            heapq.heappush(idle, heapq.heappop(taken)[1])
        plugs[index, gap] = heapq.heappop(idle) if idle else len(taken)
        heapq.heappush(taken, (end, plugs[index, gap]))
    return plugs


def plan_of(problem: Problem, schedule: Schedule) -> Plan:
    """Returns the plan behind a valid schedule."""
    most_plugs = max((session.plug for _, session in schedule.sessions()), default=0)
    trips = {trip_id: index for index, trip_id in enumerate(problem.trips.ids)}
    chargers = {
        (charger.id, earlier_plugs(problem, index) + plug + 1): index
        for index, charger in enumerate(problem.chargers)
        for plug in range(min(charger.plugs, most_plugs))
    }
    buses = {bus.id: index for index, bus in enumerate(problem.buses)}
    depots = {problem.places[depot.place].id: index for index, depot in enumerate(problem.depots)}
    plan = []
    for block in schedule.blocks:
        served: list[int] = []
        sessions: list[Session] = []
        parks: set[int] = set()
        for activity in block.of_kind(Kind.TRIP, Kind.CHARGE, Kind.PARK):
            if activity.kind == Kind.TRIP:
                served.append(trips[activity.trip_id])
            elif activity.kind == Kind.PARK:
                parks.add(len(served))
            elif sessions and sessions[-1].gap == len(served):
                raise InputError(f"cannot start from block {block.id}, which plugs in twice between two trips")
            else:
                charger = chargers.get((activity.charger_id, activity.plug))
                if charger is None:
                    raise InputError(f"cannot start from block {block.id}, which shares a site's power in another way")
                free_again = activity.end + problem.chargers[charger].changeover_seconds
                sessions.append(Session(len(served), charger, activity.start, free_again))
        if served:
            depot = depots[block.activities[0].from_place]
            parks -= {0, len(served), *(session.gap for session in sessions)}
            bus = buses.get(block.vehicle_type, 0)
            plan.append(PlannedBlock(depot, tuple(served), tuple(sessions), bus, tuple(sorted(parks))))
    return plan
