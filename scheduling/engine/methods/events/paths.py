"""From paths through the model's nodes to blocks, and from sessions back to events."""

from collections.abc import Iterable

import numpy as np

from scheduling.engine.methods.events.timeline import Events
from scheduling.engine.solution.plan import PlannedBlock, Session


def block_of(events: Events, path: Iterable[int], depot: int = 0) -> PlannedBlock:
    """The block that visits these trip and event nodes in order. The path leaves out the depot at its ends."""
    count = events.leave_by.shape[1]
    trips: list[int] = []
    sessions: dict[int, Session] = {}
    for node in map(int, path):
        gap = len(trips)
        session = sessions.get(gap)
        if node >= count:
            event = node - count
            start = events.start.item(event) if session is None else session.start
            sessions[gap] = Session(gap, events.charger.item(event), start, events.end.item(event))
            continue
        if session is not None:
            sessions[gap] = session._replace(end=min(session.end, events.leave_by.item(session.charger, node)))
        trips.append(node)
    return PlannedBlock(depot, tuple(trips), tuple(sessions.values()))


def held_events(events: Events, session: Session) -> range:
    """The events that a session overlaps, whether or not it was timed to fit them."""
    low, high = events.offsets[session.charger : session.charger + 2].tolist()
    first = np.searchsorted(events.end[low:high], session.start, side="right")
    return range(low + int(first), low + int(np.searchsorted(events.start[low:high], session.end)))
