"""Which bus runs a block, and how low its battery falls."""

from scheduling.engine.problem import Problem, VehicleType
from scheduling.engine.schedule import Block, Schedule


def bus_of(problem: Problem, block: Block) -> VehicleType:
    return next(bus for bus in problem.vehicle_types if bus.id == block.vehicle_type)


def electric_blocks(problem: Problem, schedule: Schedule) -> list[Block]:
    return [block for block in schedule.blocks if not bus_of(problem, block).diesel]


def lowest_percent(problem: Problem, block: Block) -> float:
    return 100 * max(block.lowest_kwh, 0) / bus_of(problem, block).battery_kwh
