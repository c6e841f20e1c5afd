"""Better plans of few duties, where the LP is a poor guide: the best choice from those of many short annealings."""

from collections.abc import Callable

import numpy as np

from duties.engine.colgen.columns import Columns
from duties.engine.colgen.partition import partition
from duties.engine.problem import Plan
from duties.engine.search.annealer import Annealer
from duties.engine.search.tables import Tables

ANNEALINGS, MOVES = 6, (3000, 15_000)  # before each choice, and the fewest and the most moves for each piece
MOST_DUTIES = 300  # beyond which the oldest are dropped, since the choice gets slow


class Recombiner:
    def __init__(self, tables: Tables, stopped: Callable[[], bool], random: np.random.Generator) -> None:
        self.tables, self.stopped, self.annealer = tables, stopped, Annealer(tables, random)
        self.duties: list[tuple[int, ...]] = []  # the newest first

    def below(self, limit: float, best: Plan) -> Plan | None:
        """Returns a legal plan that costs less than the limit, or None. It may use the duties of the best plan."""
        annealer, new = self.annealer, list(best)
        for moves in annealer.random.integers(*MOVES, ANNEALINGS).tolist():
            annealer.cool(moves * annealer.count, lambda: float(self.stopped()))
            new += annealer.plan()
        self.duties = list(dict.fromkeys(new + self.duties))[:MOST_DUTIES]
        chosen = partition(self.tables, Columns.of(self.tables, self.duties), limit, self.stopped).chosen
        return chosen.plan if chosen else None
