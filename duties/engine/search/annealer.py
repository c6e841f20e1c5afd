"""One chain of annealing, as Python drives it."""

from collections.abc import Callable
from itertools import chain

import numpy as np

from duties.engine.problem import Plan
from duties.engine.search.anneal import anneal
from duties.engine.search.duty_cost import NO_TYPE
from duties.engine.search.neighbours import neighbours
from duties.engine.search.state import State, leave_out, load
from duties.engine.search.tables import Tables
from turnus.base.arrays import Ints

HOT, COLD = 25.0, 1.5  # in minutes of a driver's time
BATCH_MOVES = 200_000  # at most, between two looks at the clock
QUENCH_MOVES = 100  # for each piece
UNCOVERED_DUTIES = 50  # a piece without a driver weighs as much as this many of the dearest duties


class Annealer:
    def __init__(self, tables: Tables, seed: int, near: Ints | None = None) -> None:
        self.tables, self.count = tables, len(tables.pieces)
        self.near = neighbours(tables, 40, 5) if near is None else near
        self.minute = 60 * (tables.paid_weight + tables.spread_weight)
        dearest = self.minute * tables.most_spread / 60 * (1 + tables.overtime_premium) + tables.duty_weight
        self.state = State.of(tables, UNCOVERED_DUTIES * dearest, seed)
        self.penalty = 0.0
        self.load(())

    @property
    def cost(self) -> float:
        return float(self.state.totals["cost"][0])

    @property
    def excess(self) -> float:
        return float(self.state.totals["excess"][0])

    def load(self, plan: Plan) -> None:
        listed = set(chain.from_iterable(plan))
        duties = [*filter(None, plan), *((piece,) for piece in range(self.count) if piece not in listed)]
        load(
            self.tables, self.state, np.fromiter(chain.from_iterable(duties), np.int64), np.cumsum([*map(len, duties)])
        )

    def plan(self) -> Plan:
        slots = self.state.nodes["duty"]
        driven = np.flatnonzero(self.state.duties["type"][slots] != NO_TYPE)
        duties: dict[int, list[int]] = {}
        for piece, slot in zip(driven.tolist(), slots[driven].tolist(), strict=True):
            duties.setdefault(slot, []).append(piece)
        return tuple(map(tuple, duties.values()))

    def cool(self, moves: int, share_of_time: Callable[[], float], hot: float = HOT, cold: float = COLD) -> None:
        batch, made = min(moves // 200 + 1, BATCH_MOVES), 0
        self.penalty = hot * self.minute
        while (share := max(made / moves, share_of_time())) < 1:
            temperature = self.minute * hot * (cold / hot) ** share
            anneal(self.tables, self.state, self.near, batch, temperature, self.penalty)
            self.penalty = float(
                np.clip(self.penalty * (1.1 if self.excess else 0.95), temperature, self.state.uncovered_cost)
            )
            made += batch
        anneal(self.tables, self.state, self.near, QUENCH_MOVES * self.count, 0.0, self.state.uncovered_cost)

    def meet_caps(self) -> None:
        """Leaves out the duties with the fewest pieces of each type that is above its cap."""
        state, types = self.state, self.tables.types
        while self.excess:
            caps = np.minimum(types["most"], types["most_share"] * state.totals["duties"][0] + 1e-9)
            slots, sizes = np.unique(state.nodes["duty"], return_counts=True)
            above = state.duties["type"][slots] == np.argmax(state.type_counts > caps)
            leave_out(self.tables, state, slots[above][sizes[above].argmin()])
