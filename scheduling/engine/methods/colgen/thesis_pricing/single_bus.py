"""SP-mod: the block of least reduced cost, from the mixed-integer program of `milp` for one bus."""

import math
from collections import defaultdict
from collections.abc import Callable
from functools import partial

import numpy as np

from scheduling.engine.events import DEPOT, all_arcs
from scheduling.engine.methods.colgen.pricing import TOLERANCE, Column, Priced, Prices, Pricing
from scheduling.engine.methods.colgen.thesis_pricing.energy import Bus
from scheduling.engine.methods.colgen.thesis_pricing.insertion import FREE, release_spare_events
from scheduling.engine.methods.milp.network import Arc, Network, Node
from scheduling.engine.methods.milp.solver import Model, Solver
from scheduling.engine.methods.milp.tight import tight_flow

SECONDS_PER_MODEL = 3 * 3600  # as in the thesis; the run's own limit comes through `stopped`
SCALE = 1000  # of the objective, so that the solver's tolerances lie well below ours


class SingleBusModel:
    def __init__(self, pricing: Pricing, solver: Solver) -> None:
        self.pricing, self.solver = pricing, solver

    def __call__(self, prices: Prices) -> Priced:
        """One model for each depot, of which the best block counts."""
        pricing = self.pricing
        columns: list[Column] = []
        exact = True
        for depot in range(len(pricing.problem.depots)):
            build = partial(_model, Network(pricing.problem, pricing.events), prices, depot)
            outcome = self.solver.solve(build, SECONDS_PER_MODEL)
            exact &= outcome.proven
            if outcome.answer:
                bus = Bus(pricing, depot)
                legs = bus.legs(outcome.answer)
                if bus.shortfall(legs) is None:
                    columns.append(pricing.column(bus.path(release_spare_events(bus, legs)), depot))
                else:  # the solver took a battery for sufficient that is short by a rounding error
                    exact = False
        best = sorted(columns, key=prices.reduced_cost)[:1]
        return Priced([column for column in best if prices.reduced_cost(column) < -TOLERANCE], exact)


def _model(network: Network, prices: Prices, depot: int) -> Model[list[int]]:
    """Minimises (4.34). Its answer is a path, which is empty if the bus had best stay in the depot."""
    costs = [*(-prices.duals).tolist(), 1.0]  # DEPOT indexes the last, so the pull-in pays for the bus

    def cost(arc: Arc) -> float:
        return costs[arc.head.index] + prices.km_cost * arc.km

    network.arcs = _on_improving_paths(network, _undominated(network, prices, depot), cost)
    flow = tight_flow(network)
    arcs = flow.network.arcs
    idle = flow.program.add_variable("idle", 0, 1)
    flow.equal([*flow.count(flow.pull_outs), (idle, 1)], 1)  # (4.36)
    flow.minimise(
        [(idle, SCALE * TOLERANCE), *((used, SCALE * cost(arc)) for arc, used in zip(arcs, flow.used, strict=True))]
    )

    def read(chosen: list[int]) -> list[int]:
        following = {arcs[index].tail.index: arcs[index].head.index for index in chosen}
        path = [following.get(DEPOT, DEPOT)]
        while path[-1] != DEPOT:
            path.append(following[path[-1]])
        return path[:-1]

    return Model(flow.program, flow.used, read, gap=SCALE * TOLERANCE / 10)


def _undominated(network: Network, prices: Prices, depot: int) -> list[Arc]:
    """The arcs between open nodes, but for those that pass up a free event at either end of a session."""
    count, events, usable = len(network.problem.trips), network.events, network.problem.bus.usable_kwh
    arcs = all_arcs(network.problem, events, depot)
    free = np.append((prices.open & (prices.duals > -FREE))[count:], False)
    # A last column for DEPOT to index: a bus can take any event after its pull-out, or before its pull-in.
    first = np.column_stack([events.first_after, events.offsets[:-1]])
    last = np.column_stack([events.last_before, events.offsets[1:] - 1])
    is_open = np.append(prices.open, True)
    keep = is_open[arcs.tail] & is_open[arcs.head]
    entering = (arcs.tail < count) & (arcs.head >= count)
    event, trip = arcs.head[entering] - count, arcs.tail[entering]
    keep[entering] &= (event == first[events.charger[event], trip]) | ~free[event - 1]
    leaving = (arcs.tail >= count) & (arcs.head < count)
    event, trip = arcs.tail[leaving] - count, arcs.head[leaving]
    keep[leaving] &= (event == last[events.charger[event], trip]) | ~free[event + 1]
    return [
        Arc(Node(tail, depot), Node(head, depot), km, 0.0, min(gain, usable), kwh)
        for tail, head, km, kwh, gain in zip(*(column[keep].tolist() for column in arcs), strict=True)
    ]


def _on_improving_paths(network: Network, arcs: list[Arc], cost: Callable[[Arc], float]) -> list[Arc]:
    """Without the arcs that would lie on no path of negative reduced cost even if energy were no object."""
    moments = [*network.problem.trips.departure.tolist(), *network.events.start.tolist(), -math.inf]
    arcs = sorted(arcs, key=lambda arc: (moments[arc.tail.index], arc.tail.index))
    before = defaultdict(lambda: math.inf, {DEPOT: 0.0})
    after = before.copy()
    for arc in arcs:
        if arc.head.index != DEPOT:
            before[arc.head.index] = min(before[arc.head.index], before[arc.tail.index] + cost(arc))
    for arc in reversed(arcs):
        if arc.tail.index != DEPOT:
            after[arc.tail.index] = min(after[arc.tail.index], cost(arc) + after[arc.head.index])
    return [arc for arc in arcs if before[arc.tail.index] + cost(arc) + after[arc.head.index] < -TOLERANCE]
