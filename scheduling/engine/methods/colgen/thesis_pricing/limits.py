"""The thesis's strategies list every arc of the event model, which only a modest timetable allows."""

from scheduling.engine.model.charging import charging_events
from scheduling.engine.problem import Problem

MOST_ARCS_PER_DEPOT = 4_000_000  # are listed in one go, during which a run cannot stop
MOST_ARCS = 25_000_000  # 400 MB


def size_objection(problem: Problem, name: str) -> str | None:
    """Why the named strategy cannot take a problem, or None if it can."""
    trips, events = len(problem.trips), sum(map(len, charging_events(problem).values()))
    per_depot = trips * (trips // 2 + events)  # each event comes either before a trip or after it
    arcs = per_depot * len(problem.depots)
    if per_depot <= MOST_ARCS_PER_DEPOT and arcs <= MOST_ARCS:
        return None
    return (
        f"pricing={name} would need a graph of about {arcs:,} arcs for these {trips:,} trips and {events:,} "
        "charging events, which is too large; use pricing=labelling or the method auto"
    )
