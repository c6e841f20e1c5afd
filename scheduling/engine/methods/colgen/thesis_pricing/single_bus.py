"""SP-mod: the block of least reduced cost, from the mixed-integer program of `milp` for one bus."""

from functools import partial
from typing import NamedTuple

from scheduling.engine.methods.colgen.pricing import TOLERANCE, Column, Priced, Prices, Pricing
from scheduling.engine.methods.colgen.thesis_pricing.energy import Bus
from scheduling.engine.methods.colgen.thesis_pricing.insertion import release_spare_events
from scheduling.engine.methods.colgen.thesis_pricing.pruning import on_improving_paths, undominated
from scheduling.engine.methods.events import DEPOT
from scheduling.engine.methods.milp.network import Arc, Network
from scheduling.engine.methods.milp.solver import Model, Solver
from scheduling.engine.methods.milp.tight import tight_flow

SECONDS_PER_MODEL = 3 * 3600  # as in the thesis; the run's own limit comes through `stopped`
SCALE = 1000  # of the objective, so that the solver's tolerances lie well below ours
MOST_BINARIES = 100_000  # about 400 MB


class _Answer(NamedTuple):
    path: list[int]  # empty if the bus had best stay in the depot
    whole: bool  # false if the model was too large to keep every promising arc


class SingleBusModel:
    def __init__(self, pricing: Pricing, solver: Solver, most_arcs: int = MOST_BINARIES) -> None:
        self.pricing, self.solver, self.most_arcs = pricing, solver, most_arcs

    def __call__(self, prices: Prices) -> Priced:
        """One model for each depot, of which the best block counts."""
        pricing = self.pricing
        columns: list[Column] = []
        exact = True
        for depot in range(len(pricing.problem.depots)):
            build = partial(_model, Network(pricing.problem, pricing.events), prices, depot, self.most_arcs)
            outcome = self.solver.solve(build, SECONDS_PER_MODEL)
            path, whole = outcome.answer or _Answer([], False)
            exact &= outcome.proven and whole
            if path:
                bus = Bus(pricing, depot)
                legs = bus.legs(path)
                if bus.shortfall(legs) is None:
                    columns.append(pricing.column(bus.path(release_spare_events(bus, legs)), depot))
                else:  # the solver took a battery for sufficient that is short by a rounding error
                    exact = False
        best = sorted(columns, key=prices.reduced_cost)[:1]
        return Priced([column for column in best if prices.reduced_cost(column) < -TOLERANCE], exact)


def _model(network: Network, prices: Prices, depot: int, most_arcs: int) -> Model[_Answer]:
    """Minimises the reduced cost (4.34)."""
    costs = [*(-prices.duals).tolist(), 1.0]  # DEPOT indexes the last, so the pull-in pays for the bus

    def cost(arc: Arc) -> float:
        return costs[arc.head.index] + prices.km_cost * arc.km

    promising = on_improving_paths(network, undominated(network, prices, depot), cost)
    network.arcs = promising[:most_arcs]
    flow = tight_flow(network)
    arcs = flow.network.arcs
    idle = flow.program.add_variable("idle", 0, 1)
    flow.equal([*flow.count(flow.pull_outs), (idle, 1)], 1)  # (4.36)
    flow.minimise(
        [(idle, SCALE * TOLERANCE), *((used, SCALE * cost(arc)) for arc, used in zip(arcs, flow.used, strict=True))]
    )

    def read(chosen: list[int]) -> _Answer:
        following = {arcs[index].tail.index: arcs[index].head.index for index in chosen}
        path = [following.get(DEPOT, DEPOT)]
        while path[-1] != DEPOT:
            path.append(following[path[-1]])
        return _Answer(path[:-1], len(promising) <= most_arcs)

    return Model(flow.program, flow.used, read, gap=SCALE * TOLERANCE / 10)
