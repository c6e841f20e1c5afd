"""The program for a single bus, with prices on trips and events: column generation's subproblem (thesis 4.4)."""

from scheduling.engine.events import events_of
from scheduling.engine.methods.milp.fleet_model import FLOWS
from scheduling.engine.methods.milp.network import Network
from scheduling.engine.methods.milp.params import Formulation
from scheduling.engine.methods.milp.solver import Model
from scheduling.engine.plan import PlannedBlock
from scheduling.engine.problem import Problem
from turnus.arrays import Floats


def single_bus_model(
    problem: Problem,
    trip_costs: Floats,
    event_costs: Floats,
    km_cost: float = 0.0,
    depot: int = 0,
    formulation: Formulation = "tight",
) -> Model[PlannedBlock]:
    """The block with at least one trip whose trips, events and empty km cost least. Costs may have either sign.

    A trip that costs infinity is left out, and so is such an event. Hand it to `Solver.solve` as a `partial`.
    """
    costs = [*trip_costs.tolist(), *event_costs.tolist(), 0.0]  # the depot is last, so that DEPOT indexes it
    network = Network(problem, events_of(problem))
    network.add_event_arcs(depot, [1] * len(problem.chargers))
    network.arcs = [arc for arc in network.arcs if costs[arc.tail.index] + costs[arc.head.index] < float("inf")]
    flow = FLOWS[formulation](network)
    arcs = flow.network.arcs
    flow.equal(flow.count(flow.pull_outs), 1)
    flow.at_least(flow.count(index for index, arc in enumerate(arcs) if network.is_trip(arc.head)), 1)
    flow.minimise((used, costs[arc.head.index] + km_cost * arc.km) for arc, used in zip(arcs, flow.used, strict=True))
    return Model(flow.program, flow.used, lambda chosen: flow.network.blocks(chosen)[0])
