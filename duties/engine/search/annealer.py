"""One chain of annealing, as Python drives it."""

from collections.abc import Callable
from itertools import chain

import numpy as np

from duties.engine.problem import Plan
from duties.engine.search.anneal import anneal
from duties.engine.search.duty_cost import NO_TYPE, caps_of
from duties.engine.search.neighbours import neighbours
from duties.engine.search.state import LEAST_EXCESS, State, leave_out, load
from duties.engine.search.tables import Tables

HOT, COLD = 30.0, 1.5  # in minutes of a driver's time
# Heat favours many short duties, and their number freezes early. Each is charged this many temperatures against that.
SURCHARGES = 2.0, 10.0
BATCHES, BATCH_MOVES = 200, 200_000  # the least in a cooling, and the most between two looks at the clock
QUENCH_MOVES = 100  # for each piece
UNCOVERED_DUTIES = 50  # a piece without a driver weighs as much as this many long duties


class Annealer:
    """Every duty with a driver is legal. The caps on types may be broken, at a penalty, while it cools."""

    def __init__(self, tables: Tables, random: np.random.Generator) -> None:
        self.tables, self.random, self.count = tables, random, len(tables.pieces)
        self.near = neighbours(tables)
        self.minute = 60 * (tables.paid_weight + tables.spread_weight)
        each = tables.duty_weight + tables.change_weight + tables.split_weight
        longest = max(tables.most_spread * (1 + tables.overtime_premium), tables.types["guaranteed"].max())
        long_duty = longest * (tables.paid_weight + tables.spread_weight + tables.travel_weight) + each
        self.state = State.of(tables, float(UNCOVERED_DUTIES * long_duty), random)
        self.load(())

    @property
    def is_above_caps(self) -> bool:
        return bool(self.state.totals["excess"][0])

    def load(self, plan: Plan) -> None:
        """Takes the legal duties of a plan, and makes a duty of each other piece."""
        listed = set(chain.from_iterable(plan))
        duties = [*filter(None, plan), *((piece,) for piece in range(self.count) if piece not in listed)]
        pieces = np.fromiter(chain.from_iterable(duties), np.int64)
        load(self.tables, self.state, pieces, np.cumsum([len(duty) for duty in duties]))

    def plan(self) -> Plan:
        slots = self.state.nodes["duty"]
        covered = np.flatnonzero(self.state.duties["type"][slots] != NO_TYPE)
        duties: dict[int, list[int]] = {}
        for piece, slot in zip(covered.tolist(), slots[covered].tolist(), strict=True):
            duties.setdefault(slot, []).append(piece)
        return tuple(map(tuple, duties.values()))

    def cool(
        self, moves: int, share_of_time: Callable[[], float], *, trades_cover: bool = False, hot: float = HOT
    ) -> None:
        """Goes from hot to cold within the moves or the time, whichever ends first, and leaves a legal plan.

        With `trades_cover` it starts so hot that pieces lose their drivers, which can let others get one.
        """
        hot = self.state.uncovered_cost / self.minute if trades_cover else hot
        batch, made = min(moves // BATCHES + 1, BATCH_MOVES), 0
        surcharge, penalty = 0.0 if trades_cover else self.random.uniform(*SURCHARGES), 0.0
        while (share := max(made / moves, share_of_time())) < 1:
            temperature = self.minute * hot * (COLD / hot) ** share
            if penalty < self.state.uncovered_cost / 2:
                penalty = max(penalty * (1.1 if self.is_above_caps else 0.95), temperature)
            else:  # the caps seem to have no room for all pieces
                penalty = self._meet_caps()
            anneal(self.tables, self.state, self.near, batch, temperature, penalty, surcharge * temperature)
            made += batch
        if self.is_above_caps:
            self._quench(self.state.uncovered_cost)
        self._quench(self._meet_caps())

    def _quench(self, penalty: float) -> None:
        anneal(self.tables, self.state, self.near, QUENCH_MOVES * self.count, 0.0, penalty, 0.0)

    def _meet_caps(self) -> float:
        """Leaves out the smallest duties of each type above its cap. Returns a penalty that no gain outweighs."""
        state = self.state
        while self.is_above_caps:
            kind = np.argmax(state.type_counts > caps_of(self.tables, state.totals["duties"][0]))
            slots, sizes = np.unique(state.nodes["duty"], return_counts=True)
            smallest = np.where(state.duties["type"][slots] == kind, sizes, np.inf).argmin()
            leave_out(self.tables, state, slots[smallest], sizes[smallest])
        return (self.count + 1) * state.uncovered_cost / LEAST_EXCESS
