"""Prints the annealer's moves a second for pairs of a problem file and a season.

It finds all that it needs by its first released name, so that it measures whichever release is on the path.
"""

import json
import sys
import time
from pkgutil import resolve_name
from typing import Any

import numpy as np

BATCHES, MOVES = 50, 10_000


def engine(name: str) -> Any:
    return resolve_name(f"scheduling.engine.{name}")


def moves_a_second(path: str, season: str) -> float:
    """Cools once as for a bus fewer, and once as for fewer empty km."""
    problem = engine("problem_file:read_problem")(path).in_season(resolve_name("turnus.seasons:SEASONS")[season])
    problem = engine("servable:servable_part")(problem).problem
    annealer = engine("annealing.annealer:Annealer")(problem, np.random.default_rng(0))
    plan = engine("fleet.construct:quick_plan")(problem)
    annealer.load(engine("annealing.resize:with_fewer_blocks")(problem, plan, 2, annealer.random))
    profiles = engine("annealing.squeeze:SQUEEZING"), engine("methods.auto.polish:THOROUGH")
    annealer.run_batch(profiles[0], 0.0)
    began = time.perf_counter()
    for profile in profiles:
        for batch in range(BATCHES):
            annealer.run_batch(profile, batch / BATCHES, moves=MOVES)
    return len(profiles) * BATCHES * MOVES / (time.perf_counter() - began)


if __name__ == "__main__":
    print(json.dumps(list(map(moves_a_second, sys.argv[1::2], sys.argv[2::2]))))
