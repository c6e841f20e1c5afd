"""The two ways to judge a swap: by the work that it leaves for drivers, and by their duties."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from duties.engine.cutting import Cutter
from duties.engine.feedback.prices import LEAST_SAVING, JointPrices, JointScore
from duties.engine.feedback.staffing import Staffing
from duties.engine.feedback.swaps import Exchange
from duties.engine.problem import Piece
from duties.engine.result import COST_TOLERANCE
from duties.engine.search.duty_cost import ILLEGAL, priced
from duties.engine.search.tables import Tables
from scheduling.engine.schedule import Block

STANDING_SHARE = 0.1  # of a stand between two pieces counts as paid; duties turn most into breaks, or change bus


class _Work(NamedTuple):
    pieces: list[Piece]
    minutes: float  # of pay, for the buses, the pieces and the stands between them


class PieceJudge:
    """Approves a swap that lowers the cost of the buses and of the time in their pieces, which any duties must work."""

    most_extra_minutes = 0.0

    def __init__(self, cutter: Cutter, prices: JointPrices, blocks: Iterable[Block]) -> None:
        self._cutter, self._prices = cutter, prices
        self._unworkable = self._unworkable_of([piece for block in blocks for piece in cutter.cut(block)])

    def urgent_blocks(self) -> set[str]:
        return {piece.block for piece in self._unworkable}

    def approves(self, exchange: Exchange) -> bool:
        old, new, names = self._work(exchange.old), self._work(exchange.new), {block.id for block in exchange.old}
        unworkable = [piece for piece in self._unworkable if piece.block in names]
        if not unworkable and new.minutes > old.minutes - LEAST_SAVING:
            return False
        return _score(new, self._unworkable_of(new.pieces)).beats(_score(old, unworkable))

    def adopt(self, exchange: Exchange) -> None:
        names = {block.id for block in exchange.old}
        others = [piece for piece in self._unworkable if piece.block not in names]
        self._unworkable = others + self._unworkable_of(self._work(exchange.new).pieces)

    def _work(self, blocks: Sequence[Block]) -> _Work:
        pieces = [piece for block in blocks for piece in self._cutter.cut(block)]
        worked = sum(piece.end - piece.start for piece in pieces) / 60
        standing = self._prices.minutes_out(blocks) - worked
        return _Work(pieces, self._prices.bus_minutes(blocks) + worked + STANDING_SHARE * standing)

    def _unworkable_of(self, pieces: list[Piece]) -> list[Piece]:
        """Returns those that are no legal duty by themselves."""
        problem = self._cutter.problem_of(pieces)
        tables = Tables.of(problem)
        return [piece for index, piece in enumerate(problem.pieces) if priced(tables, np.array([index]))[0] == ILLEGAL]


def _score(work: _Work, unworkable: list[Piece]) -> JointScore:
    return JointScore(len(unworkable), sum(piece.driving for piece in unworkable), work.minutes, work.minutes)


class DutyJudge:
    """Approves a swap if the blocks and the repaired duties cost less, and the duties could not do so without it."""

    most_extra_minutes = 20.0

    def __init__(self, cutter: Cutter, prices: JointPrices, staffing: Staffing) -> None:
        self._cutter, self._prices = cutter, prices
        self.staffing = self._approved = staffing

    def urgent_blocks(self) -> set[str]:
        return self.staffing.blocks_without_driver

    def approves(self, exchange: Exchange) -> bool:
        old, new = self.staffing, self.staffing.recut({block.id: self._cutter.cut(block) for block in exchange.new})
        if new is None:
            return False
        extra = self._prices.bus_minutes(exchange.new) - self._prices.bus_minutes(exchange.old)
        if new.uncovered == old.uncovered and extra + self._prices.as_pay(new.cost - old.cost) > 0:
            return False  # as most do, before their paid time is worked out
        if not self._score(new, extra).beats(self._score(old, 0.0)):
            return False
        # If the repaired duties also gain on the old blocks, it was the further search that paid, and not the swap.
        undone = new.recut({block.id: old.pieces.cuts[block.id] for block in exchange.old})
        if undone is not None and (undone.uncovered, undone.cost + COST_TOLERANCE) < (old.uncovered, old.cost):
            return False
        self._approved = new
        return True

    def adopt(self, exchange: Exchange) -> None:
        self.staffing = self._approved

    def _score(self, staffing: Staffing, bus_minutes: float) -> JointScore:
        cost, weighted = bus_minutes + staffing.paid_minutes, bus_minutes + self._prices.as_pay(staffing.cost)
        return JointScore(staffing.uncovered, staffing.uncovered_driving, cost, weighted)
