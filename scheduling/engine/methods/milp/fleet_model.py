"""The program for a whole fleet: every trip once, and no more buses on a charger than it has plugs."""

from collections import defaultdict
from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

import pulp

from scheduling.engine.methods.milp.flow import Flow
from scheduling.engine.methods.milp.network import Network
from scheduling.engine.methods.milp.params import Formulation
from scheduling.engine.methods.milp.solver import Model
from scheduling.engine.methods.milp.thesis import thesis_flow
from scheduling.engine.methods.milp.tight import tight_flow
from scheduling.engine.solution.plan import Plan

FLOWS = {"tight": tight_flow, "thesis": thesis_flow}
KM_GAP = 0.01
BUS_KM = 10_000  # what a bus is worth where both are in the objective


class Aim(Enum):
    BUSES = auto()  # the objective is the fleet, so its bound is a bound on the fleet
    BUSES_BY_KM = auto()  # empty km break the ties, which leads a solver to a schedule sooner
    KM = auto()


class Goal(NamedTuple):
    aim: Aim
    fewest_buses: int
    most_buses: int
    km_to_beat: float = 0.0  # for Aim.KM


def fleet_model(network: Callable[[], Network], formulation: Formulation, goal: Goal) -> Model[Plan]:
    flow = FLOWS[formulation](network())
    _serve_every_trip(flow)
    _share_plugs(flow)
    buses = flow.program.add_variable("buses", goal.fewest_buses, goal.most_buses, pulp.LpInteger)
    flow.equal([*flow.count(flow.pull_outs), (buses, -1)], 0)
    km = [(used, arc.km) for arc, used in zip(flow.network.arcs, flow.used, strict=True)]
    match goal.aim:
        case Aim.BUSES:
            objective, gap = [(buses, 1.0)], 0.99
        case Aim.BUSES_BY_KM:
            objective, gap = [(buses, BUS_KM), *km], BUS_KM / 2
        case Aim.KM:
            flow.at_most(km, goal.km_to_beat - KM_GAP)
            objective, gap = [(buses, 0.0), *km], KM_GAP
    flow.minimise(objective)
    return Model(flow.program, flow.used, flow.network.blocks, gap)


def _serve_every_trip(flow: Flow) -> None:
    """(4.2)"""
    entering: list[list[int]] = [[] for _ in range(len(flow.network.problem.trips))]
    for node in filter(flow.network.is_trip, flow.nodes):
        entering[node.index] += flow.entering[node]
    for arcs in entering:
        flow.equal(flow.count(arcs), 1)


def _share_plugs(flow: Flow) -> None:
    """(4.3) for each plug's events, and a row for the whole charger wherever that does not already suffice."""
    network = flow.network
    for node in flow.nodes:
        if not network.is_trip(node):
            flow.at_most(flow.count(flow.entering[node]), 1)
    holders = defaultdict(list)
    for index, arc in enumerate(network.arcs):
        for event in network.events_taken(arc):
            holders[event].append(index)
    # A charger is at its busiest when some session begins.
    crowded = {arc.events[0] for arc in network.arcs if arc.events}
    for event in sorted(holders if len(network.problem.depots) > 1 else crowded):
        plugs = network.events.plugs.item(event)
        if plugs < min(len(holders[event]), len(network.problem.trips)):
            flow.at_most(flow.count(holders[event]), plugs)
