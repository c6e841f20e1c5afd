"""A model with easy solutions whose optimum takes hours to prove: a market split with slack."""

import numpy as np
import pulp

from scheduling.engine.methods.milp.solver import Model, Solver


def market_split():
    program = pulp.LpProblem("split")
    chosen = [program.add_variable(f"x{index}", cat=pulp.LpBinary) for index in range(60)]
    slacks = [program.add_variable(f"s{index}", 0) for index in range(7)]
    for weights, slack in zip(np.random.default_rng(0).integers(0, 100, (7, 60)).tolist(), slacks, strict=True):
        program += pulp.lpDot(weights, chosen) + slack == sum(weights) // 2
    program.setObjective(pulp.lpSum(slacks))
    return Model(program, chosen, list)


def solve_for_an_hour():
    with Solver("cbc") as solver:
        solver.solve(market_split, 3600)
