"""The kernels that make one individual: a founder or a child."""

import random
from typing import NamedTuple

from scheduling.engine.methods.gga.crossover import cross
from scheduling.engine.methods.gga.fitness import Weights, solution_cost
from scheduling.engine.methods.gga.mutation import mutate
from scheduling.engine.solution.blocks import swap_slots
from scheduling.engine.solution.construct import construct
from scheduling.engine.solution.insertion import InsertionWeights, Scratch
from scheduling.engine.solution.snapshot import restore_solution, save_solution
from scheduling.engine.solution.state import Solution
from turnus.base.arrays import Ints
from turnus.base.jit import Records, kernel, step


class Operators(NamedTuple):
    mut_num: int
    mut_prob: float
    inv_num: int
    inv_prob: float
    weights: Weights
    slack_km: float


@kernel
def breed(
    solution: Solution,
    scratch: Scratch,
    operators: Operators,
    seed: int,
    receiver: Records,
    donor: Records,
    child: Records,
) -> float:
    """Writes the child, which the solution also holds, and returns the cost by which selection breaks ties."""
    random.seed(seed)
    if not cross(solution, receiver, donor, _random_weights(), scratch):
        restore_solution(solution, receiver)
    return _finish(solution, scratch, operators, child)


@kernel
def found(
    solution: Solution,
    scratch: Scratch,
    operators: Operators,
    seed: int,
    start: Records,
    guide: Ints,
    founder: Records,
) -> float:
    """Does as `breed` does, for a member of the first population (thesis 4.5.2)."""
    random.seed(seed)
    construct(solution, start, guide, _random_weights(), scratch)
    return _finish(solution, scratch, operators, founder)


@step
def _random_weights() -> InsertionWeights:
    return InsertionWeights(random.uniform(-3.0, 6.0), random.random() ** 2, random.uniform(0.0, 3.0))


@step
def _finish(solution: Solution, scratch: Scratch, operators: Operators, individual: Records) -> float:
    for _ in range(operators.mut_num * solution.size[0]):
        if random.random() < operators.mut_prob:
            mutate(solution, operators.weights, operators.slack_km, scratch.undo)
    # Inversion (thesis 4.5.6) changes which blocks a later crossover takes together.
    for _ in range(operators.inv_num):
        if random.random() < operators.inv_prob:
            swap_slots(solution, random.randrange(solution.size[0]), random.randrange(solution.size[0]))
    save_solution(solution, individual)
    return solution_cost(solution, operators.weights)
