"""The entry point for duties."""

import math
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from functools import partial

import numpy as np

from duties.engine.colgen.generation import ColumnGeneration
from duties.engine.problem import DutyPlace, DutyProblem, Leg, Piece, Plan
from duties.engine.result import DutyResult
from duties.engine.rules import DutyType, Rules
from duties.engine.search.annealer import Annealer
from duties.engine.search.rounds import rounds
from duties.engine.search.shared import Incumbent, Search
from duties.engine.search.tables import Tables
from duties.engine.stages import run_core
from duties.engine.verify import result_of
from scheduling.engine.schedule import Kind
from turnus.base.compiling import Compilation
from turnus.base.control import Control, Progress
from turnus.base.cores import available_cores

KERNELS = f"{__name__}:warm_up"
POLL_SECONDS = 0.05
MOST_CORES = 8
FINISHING_SECONDS_PER_PIECE = 5e-5  # for the last gains, and to verify the plan


def solve(
    problem: DutyProblem,
    time_limit: float = 60.0,
    seed: int = 0,
    on_progress: Callable[[Progress], None] | None = None,
    *,
    should_stop: Callable[[], bool] | None = None,
    start: Plan = (),
    cores: Callable[[], int] | None = None,
) -> DutyResult:
    """Returns the best verified duties found in `time_limit` seconds, counted once the kernels are compiled.

    The callbacks are called on this thread several times a second. `cores` says how many the solve may use just now.
    The result is no worse than a legal `start`. The search ends early on a proof, or when it has long gained nothing.
    """
    Compilation([KERNELS]).load()
    control, cores = Control(time_limit, on_progress, should_stop), cores or available_cores
    if not problem.pieces:
        return result_of(problem, (), seed=seed)
    tables, count = Tables.of(problem), min(cores(), MOST_CORES)
    search = Search(tables, time_limit - control.seconds - FINISHING_SECONDS_PER_PIECE * len(problem.pieces), count)

    def result(best: Incumbent) -> DutyResult:
        return result_of(problem, best.plan, lower_bound=best.lower_bound, seed=seed, seconds=control.seconds)

    with ThreadPoolExecutor(count, thread_name_prefix="duties") as threads:
        tasks = [
            threads.submit(run_core, search, core, start, random, bounds=core == 0)
            for core, random in enumerate(np.random.default_rng(abs(seed)).spawn(count))
        ]
        try:
            while control.goes_on() and not wait(tasks, POLL_SECONDS, FIRST_COMPLETED).done:
                search.cores = cores()
                if best := search.best:
                    control.improved(best.cost, partial(result, best))
        finally:
            search.stop()  # an exception in a callback must not leave the search running
    for task in tasks:
        task.result()
    assert search.best is not None
    return result(search.best)


def warm_up() -> None:
    """Compiles the kernels on a toy problem, whose caps leave one of its two pieces without a driver."""
    pieces = tuple(Piece(block, (Leg(Kind.TRIP, 0, 0, 0, 3600),)) for block in "12")
    rules = Rules(name="toy", types=(DutyType(name="only", most=1),))
    problem = DutyProblem("toy", (DutyPlace("A", "A"),), np.zeros((1, 1), np.int64), pieces, rules)
    search, random = Search(Tables.of(problem), math.inf, 1), np.random.default_rng(0)
    next(rounds(search, Annealer(search.tables, random), 0))
    assert search.best is not None
    generation = ColumnGeneration(search.tables, search.best.plan, lambda: False, random)
    generation.first_plan()
    next(generation.bounds())
