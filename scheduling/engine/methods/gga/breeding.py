"""The kernels that make one individual: a founder or a child."""

import random
from typing import NamedTuple

from scheduling.engine.fleet.blocks import swap_slots, total_km
from scheduling.engine.fleet.construct import construct
from scheduling.engine.fleet.insertion import Scratch, Taste
from scheduling.engine.fleet.snapshot import restore_fleet, save_fleet
from scheduling.engine.fleet.state import Fleet
from scheduling.engine.methods.gga.crossover import cross
from scheduling.engine.methods.gga.fitness import Weights, fleet_cost
from scheduling.engine.methods.gga.mutation import mutate
from turnus.arrays import Ints
from turnus.jit import Records, kernel, step


class Operators(NamedTuple):
    mut_num: int
    mut_prob: float
    inv_num: int
    inv_prob: float
    weights: Weights
    slack_km: float


@kernel
def breed(
    fleet: Fleet,
    scratch: Scratch,
    operators: Operators,
    seed: int,
    receiver: Records,
    donor: Records,
    child: Records,
) -> tuple[int, float, float]:
    """Writes the child, and returns its buses, tie-breaking cost and empty km."""
    random.seed(seed)
    if not cross(fleet, receiver, donor, _random_taste(), scratch):
        restore_fleet(fleet, receiver)
    return _finish(fleet, scratch, operators, child)


@kernel
def found(
    fleet: Fleet,
    scratch: Scratch,
    operators: Operators,
    seed: int,
    start: Records,
    guide: Ints,
    founder: Records,
) -> tuple[int, float, float]:
    """Like `breed`, for a member of the first population (thesis 4.5.2)."""
    random.seed(seed)
    construct(fleet, start, guide, _random_taste(), scratch)
    return _finish(fleet, scratch, operators, founder)


@step
def _random_taste() -> Taste:
    return Taste(random.uniform(-3.0, 6.0), random.random() ** 2, random.uniform(0.0, 3.0))


@step
def _finish(fleet: Fleet, scratch: Scratch, operators: Operators, individual: Records) -> tuple[int, float, float]:
    for _ in range(operators.mut_num * fleet.size[0]):
        if random.random() < operators.mut_prob:
            mutate(fleet, operators.weights, operators.slack_km, scratch.undo)
    # Inversion (thesis 4.5.6) changes which blocks a later crossover takes together.
    for _ in range(operators.inv_num):
        if random.random() < operators.inv_prob:
            swap_slots(fleet, random.randrange(fleet.size[0]), random.randrange(fleet.size[0]))
    save_fleet(fleet, individual)
    return fleet.size[0], fleet_cost(fleet, operators.weights), total_km(fleet)
