"""Which type drives a block, and whether the operator has a bus and a depot's space to spare."""

from scheduling.engine.solution.equipment import UNLIMITED
from scheduling.engine.solution.state import Solution
from turnus.base.jit import inline, step
from turnus.base.jit.reference import variant


@inline
def as_bus(solution: Solution, bus: int) -> Solution:
    """Returns the same solution, with energy reckoned for this vehicle type."""
    return variant(solution, bus * solution.parking_depots + solution.depot)


@inline
def as_depot(solution: Solution, depot: int) -> Solution:
    """Returns the same solution, with buses that park at this depot."""
    return (
        variant(solution, solution.bus * solution.parking_depots + depot) if solution.parking_depots > 1 else solution
    )


@inline
def bus_at(solution: Solution, node: int) -> int:
    """Returns the vehicle type of the node's block."""
    return solution.blocks[solution.nodes[node].head].bus if len(solution.buses) > 1 else 0


@inline
def as_block_of(solution: Solution, node: int) -> Solution:
    """Returns the same solution, for the type and the depot of the node's block."""
    if len(solution.buses) * solution.parking_depots == 1:
        return solution
    block = solution.blocks[solution.nodes[node].head]
    return as_depot(as_bus(solution, block.bus), block.depot)


@inline
def is_diesel(solution: Solution) -> bool:
    return solution.buses[solution.bus].is_diesel


@inline
def set_bus(solution: Solution, head: int, bus: int) -> None:
    solution.blocks[head].bus, solution.nodes[head].level = bus, solution.buses[bus].usable_kwh


@step
def is_type_available(solution: Solution, bus: int, head: int) -> bool:
    """Whether the block can take this type without exceeding the type's count. Its own bus is not counted."""
    spare = solution.buses[bus].limit
    if spare != UNLIMITED:
        for other in solution.active_blocks[: solution.size[0]]:
            spare -= other != head and solution.blocks[other].bus == bus
    return spare > 0


@step
def is_depot_available(solution: Solution, depot: int, head: int) -> bool:
    """Whether the block can take this depot without exceeding its capacity. Its own space is not counted."""
    spare = solution.capacities[depot]
    if spare != UNLIMITED:
        for other in solution.active_blocks[: solution.size[0]]:
            spare -= other != head and solution.blocks[other].depot == depot
    return spare > 0
