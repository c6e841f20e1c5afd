"""The entry point for duties."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial

import numpy as np

from duties.engine.problem import DutyPlace, DutyProblem, Leg, Piece, Plan
from duties.engine.result import DutyResult
from duties.engine.rule_sets import EUROPEAN
from duties.engine.search.annealer import Annealer
from duties.engine.search.rounds import anneal_in_rounds
from duties.engine.search.shared import Incumbent, Search
from duties.engine.search.tables import Tables
from duties.engine.verify import result_of
from scheduling.engine.schedule import Kind
from turnus.base.compiling import Compilation
from turnus.base.control import Control, Progress
from turnus.base.cores import available_cores

KERNELS = f"{__name__}:warm_up"
POLL_SECONDS = 0.05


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
    """Returns the best verified duties found in `time_limit` seconds, counted once the kernels are compiled."""
    Compilation([KERNELS]).load()
    control, cores = Control(time_limit, on_progress, should_stop), cores or available_cores
    if not problem.pieces:
        return result_of(problem, (), seed=seed)
    search = Search(Tables.of(problem), time_limit - control.seconds, cores())

    def result(best: Incumbent) -> DutyResult:
        return result_of(problem, best.plan, lower_bound=best.lower_bound, seed=seed, seconds=control.seconds)

    with ThreadPoolExecutor(search.cores, thread_name_prefix="duties") as threads:
        chains = [
            threads.submit(anneal_in_rounds, search, Annealer(search.tables, 64 * seed + index), start)
            for index in range(search.cores)
        ]
        try:
            while wait(chains, POLL_SECONDS).not_done and control.goes_on():
                if best := search.best:
                    control.improved(best.cost, partial(result, best))
        finally:
            search.stop()
    for chain in chains:
        chain.result()
    assert search.best is not None
    return result(search.best)


def warm_up() -> None:
    """Compiles the kernels on a toy problem."""
    piece = Piece("1", (Leg(Kind.TRIP, 0, 0, 0, 3600),))
    tables = Tables.of(DutyProblem("toy", (DutyPlace("A", "A"),), np.zeros((1, 1), np.int64), (piece,), EUROPEAN))
    anneal_in_rounds(Search(tables, 0.0, 1), Annealer(tables, 0), ())
