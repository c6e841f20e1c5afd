"""SP-mod: the block of least reduced cost, from the mixed-integer program of `milp` for one bus."""

import math
from collections import defaultdict
from collections.abc import Callable
from functools import partial

from scheduling.engine.events import DEPOT
from scheduling.engine.methods.colgen.pricing import TOLERANCE, Column, Priced, Prices, Pricing
from scheduling.engine.methods.colgen.thesis_pricing.energy import Bus
from scheduling.engine.methods.colgen.thesis_pricing.insertion import FREE, release_spare_events
from scheduling.engine.methods.milp.network import Arc, Network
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

    network.add_event_arcs(depot, [1] * len(network.problem.chargers))
    network.arcs = _on_improving_paths(network, _undominated(network, prices), cost)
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


def _undominated(network: Network, prices: Prices) -> list[Arc]:
    """The arcs between open nodes, but for those that pass up a free event next to a session."""
    count = len(network.problem.trips)
    is_open = [*prices.open.tolist(), True]
    free = (prices.open & (prices.duals > -FREE)).tolist()
    site = [None] * count + network.events.charger.tolist() + [None]
    links = {(arc.tail.index, arc.head.index) for arc in network.arcs}

    def needed(tail: int, head: int) -> bool:
        if tail < count <= head:
            return not (site[head - 1] == site[head] and free[head - 1] and (tail, head - 1) in links)
        if head < count <= tail:
            return not (site[tail + 1] == site[tail] and free[tail + 1] and (tail + 1, head) in links)
        return True

    return [
        arc
        for arc in network.arcs
        if is_open[arc.tail.index] and is_open[arc.head.index] and needed(arc.tail.index, arc.head.index)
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
