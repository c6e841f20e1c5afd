"""Which type drives a block, and whether the operator has a bus and a depot's space to spare."""

from scheduling.engine.fleet.equipment import UNLIMITED
from scheduling.engine.fleet.state import Fleet
from turnus.jit import inline, step


@inline
def as_bus(fleet: Fleet, bus: int) -> Fleet:
    """The same arrays, with energy reckoned for this type.

    For steps and for Python. A kernel would give back references to the arrays that this never took.
    """
    row = fleet.buses[bus]
    return Fleet(
        fleet.trips,
        row.usable_kwh,
        row.kwh_per_km,
        fleet.layover,
        fleet.legs,
        fleet.chargers,
        fleet.depot_places,
        fleet.nodes,
        fleet.blocks,
        fleet.roster,
        fleet.size,
        fleet.hints,
        bus,
        row.kwh_per_second,
        row.most_rate,
        row.is_tapered,
        fleet.buses,
        fleet.trip_kwh,
        fleet.curves,
        fleet.capacities,
        fleet.has_capacities,
    )


@inline
def bus_at(fleet: Fleet, node: int) -> int:
    return fleet.blocks[fleet.nodes[node].head].bus if len(fleet.buses) > 1 else 0


@inline
def as_block_of(fleet: Fleet, node: int) -> Fleet:
    return as_bus(fleet, bus_at(fleet, node))


@inline
def is_diesel(fleet: Fleet) -> bool:
    return fleet.buses[fleet.bus].is_diesel


@inline
def set_bus(fleet: Fleet, head: int, bus: int) -> None:
    fleet.blocks[head].bus, fleet.nodes[head].level = bus, fleet.buses[bus].usable_kwh


@step
def has_spare_bus(fleet: Fleet, bus: int, head: int) -> bool:
    """For this block, whatever it has now."""
    spare = fleet.buses[bus].limit
    if spare != UNLIMITED:
        for other in fleet.roster[: fleet.size[0]]:
            spare -= other != head and fleet.blocks[other].bus == bus
    return spare > 0


@step
def has_spare_space(fleet: Fleet, depot: int, head: int) -> bool:
    spare = fleet.capacities[depot]
    if spare != UNLIMITED:
        for other in fleet.roster[: fleet.size[0]]:
            spare -= other != head and fleet.blocks[other].depot == depot
    return spare > 0
