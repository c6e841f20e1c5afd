"""The charging-event model of the thesis (4.2.1), which `milp`, `reduction` and `colgen` share.

A block is a path from a depot through trips and charging events and back. A bus holds consecutive events on
one plug, may wait for a later event than the first it can reach, and may leave in the middle of its last.
"""

from scheduling.engine.methods.events.arcs import DEPOT, Arcs, all_arcs, direct_links
from scheduling.engine.methods.events.paths import block_of, held_events
from scheduling.engine.methods.events.timeline import Events, events_of

__all__ = ["DEPOT", "Arcs", "Events", "all_arcs", "block_of", "direct_links", "events_of", "held_events"]
