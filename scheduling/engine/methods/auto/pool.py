"""Valid blocks that the chains have passed through, and the best schedule that can be put together from them.

Blocks from different schedules fit together only if they are short, and compete neither for plugs
nor under further rules. For other problems the pool stays empty.
"""

import threading
import time

import highspy
import numpy as np

from scheduling.engine.annealing.annealer import Annealer
from scheduling.engine.model.further_rules import further_rules
from scheduling.engine.objective import weights_of
from scheduling.engine.solution.plan import PlannedBlock
from scheduling.engine.solution.scoring import block_costs, blocks_in_use
from scheduling.engine.solution.search import Incumbent, Search
from scheduling.engine.solution.state import TOLERANCE_KWH

MOST_TRIPS = 1000
MOST_TRIPS_A_BLOCK = 10
MOST_BLOCKS = 60_000
CHOSEN_FOR_EACH_TRIP = 15  # blocks of least reduced cost that the integer program chooses from
MOST_SECONDS = 3.0


class BlockPool:
    def __init__(self) -> None:
        self._blocks: dict[tuple[int, ...], tuple[float, PlannedBlock]] = {}
        self._solving = threading.Lock()

    def suits(self, annealer: Annealer) -> bool:
        is_small = annealer.solution.trips <= min(MOST_TRIPS, MOST_TRIPS_A_BLOCK * annealer.vehicles)
        is_small &= not annealer.problem.settings.minimises_cost
        return is_small and annealer.has_ample_plugs() and not further_rules(annealer.problem)

    def collect(self, annealer: Annealer) -> None:
        if not self.suits(annealer):
            return
        if len(self._blocks) > MOST_BLOCKS:
            self._blocks = dict(list(self._blocks.items())[MOST_BLOCKS // 2 :])
        solution = annealer.solution
        costs = block_costs(solution, weights_of(annealer.problem)).tolist()
        shortfalls = solution.blocks["missing"][blocks_in_use(solution)].tolist()
        for block, cost, missing in zip(annealer.plan(), costs, shortfalls, strict=True):
            if missing <= TOLERANCE_KWH and cost < self._blocks.get(block.trips, (np.inf,))[0]:
                self._blocks[block.trips] = cost, block

    def recombine(self, search: Search, best: Incumbent, deadline: float) -> None:
        """Offers the partition of the trips of least cost, if the pool holds one better than `best`."""
        if not self._blocks or search.stopped or not self._solving.acquire(blocking=False):
            return
        try:
            blocks = list(self._blocks.values())
            deadline = min(deadline, time.monotonic() + MOST_SECONDS)
            relaxed = _partition(search, blocks, best, deadline, whole=False)
            if relaxed is None:
                return
            # A block whose reduced cost is above the gap to the LP cannot be part of a better plan.
            gap = best.score.cost - np.dot(relaxed.col_value, [cost for cost, _ in blocks])
            if gap < 1e-3:
                return
            reduced = np.array(relaxed.col_dual)
            promising = np.argsort(reduced)[: CHOSEN_FOR_EACH_TRIP * len(search.problem.trips)]
            blocks = [blocks[index] for index in promising[reduced[promising] < gap]]
            if (chosen := _partition(search, blocks, best, deadline, whole=True)) is not None:
                search.offer([blocks[index][1] for index in np.flatnonzero(np.array(chosen.col_value) > 0.5)])
        finally:
            self._solving.release()


def _partition(
    search: Search, blocks: list[tuple[float, PlannedBlock]], best: Incumbent, deadline: float, *, whole: bool
) -> highspy.HighsSolution | None:
    trips, count = len(search.problem.trips), len(blocks)
    rows = [(*block.trips, trips) for _, block in blocks]  # the last row counts the buses
    lp = highspy.HighsLp()
    lp.num_row_, lp.num_col_ = trips + 1, count
    lp.col_cost_ = np.array([cost for cost, _ in blocks])
    lp.col_lower_, lp.col_upper_ = np.zeros(count), np.full(count, np.inf)
    lp.row_lower_, lp.row_upper_ = np.append(np.ones(trips), 0), np.append(np.ones(trips), best.vehicles)
    lp.a_matrix_.start_ = np.cumsum([0, *map(len, rows)])
    lp.a_matrix_.index_ = np.concatenate(rows)
    lp.a_matrix_.value_ = np.ones(sum(map(len, rows)))
    if whole:
        lp.integrality_ = [highspy.HighsVarType.kInteger] * count

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("presolve", "off")
    solver.setOptionValue("time_limit", max(deadline - time.monotonic(), 0.0))
    if whole:
        solver.setOptionValue("objective_bound", best.score.cost)
    solver.cbMipInterrupt.subscribe(lambda event: event.interrupt(search.stopped))
    solver.passModel(lp)
    solver.run()
    is_feasible = solver.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible
    return solver.getSolution() if is_feasible else None
