"""The thesis's rows (4.6) to (4.19): a battery level at each node, tied along each arc by big-M rows."""

from scheduling.engine.methods.events import DEPOT
from scheduling.engine.methods.milp.flow import Flow
from scheduling.engine.methods.milp.network import Network


def thesis_flow(network: Network) -> Flow:
    """For a network with a node for every event. The battery's size serves as M."""
    flow, usable = Flow(network), network.problem.bus.usable_kwh
    on_arrival = {node: flow.program.add_variable(f"e{index}", 0, usable) for index, node in enumerate(flow.nodes)}
    for node in filter(network.is_trip, flow.nodes):  # (4.7)
        onward = [(flow.used[index], -network.arcs[index].kwh_after) for index in flow.leaving[node]]
        flow.at_least([(on_arrival[node], 1), *onward], min(network.kwh_at(node), usable))
    for arc, used in zip(network.arcs, flow.used, strict=True):
        spent = network.kwh_at(arc.tail) + arc.kwh_after
        if arc.head.index == DEPOT:  # the evening depot's level is never negative
            flow.at_least([(on_arrival[arc.tail], 1), (used, arc.gain_kwh - spent)], 0)
        elif arc.tail.index == DEPOT:  # (4.6), put into (4.9) to (4.12)
            flow.at_most([(on_arrival[arc.head], 1), (used, spent)], usable)
            flow.at_least([(on_arrival[arc.head], 1), (used, spent - usable)], 0)
        else:
            rise = [(on_arrival[arc.head], 1), (on_arrival[arc.tail], -1)]
            # (4.9), (4.11) and (4.17) to (4.19): the gain already is the lesser of the event and the time left.
            flow.at_most([*rise, (used, usable + spent - arc.gain_kwh)], usable)
            flow.at_least([*rise, (used, spent - usable)], -usable)  # (4.10), (4.12) to (4.14)
            if arc.gain_kwh > 0 and spent > 0:  # (4.15); the level's own bounds give (4.8) and (4.16)
                flow.at_most([(on_arrival[arc.head], 1), (used, spent)], usable)
    return flow
