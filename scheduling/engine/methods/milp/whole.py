"""Networks that hold every schedule of the model."""

import numpy as np

from scheduling.engine.methods.events import DEPOT, direct_links, events_of
from scheduling.engine.methods.milp.network import Network
from scheduling.engine.methods.milp.sessions import Gap
from scheduling.engine.problem import Problem


def thesis_network(problem: Problem, most_buses: int) -> Network:
    """Each plug has its own row of events, as far as there are buses to take them."""
    network = Network(problem, events_of(problem))
    for depot in range(len(problem.depots)):
        network.add_event_arcs(depot, [min(charger.plugs, most_buses) for charger in problem.chargers])
    return network


def compact_network(problem: Problem, most_buses: int) -> Network:
    """Where there is a plug for every bus, each may as well hold it for its whole gap, so no events are needed."""
    network = Network(problem, events_of(problem))
    plugs = [charger.plugs if charger.plugs < most_buses else 0 for charger in problem.chargers]
    ample = [charger for charger, count in enumerate(plugs) if count == 0]
    links = np.argwhere(direct_links(problem)).tolist() if ample else []
    links += [link for trip in range(len(problem.trips)) for link in ([DEPOT, trip], [trip, DEPOT])]
    for depot in range(len(problem.depots)):
        network.add_event_arcs(depot, plugs)
        for first, second in links:
            gap = Gap(network, depot, first, second)
            for charger in ample:
                network.arcs += gap.charging(gap.window(charger))
    return network
