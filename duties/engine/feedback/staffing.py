"""Which duty works each piece, as the blocks change under the duties."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Self

import numpy as np

from duties.engine.feedback.descent import descend
from duties.engine.feedback.pieces import Cuts, Pieces, Renumbering
from duties.engine.feedback.regroup import MOST_RUNS, regroup
from duties.engine.problem import Plan
from duties.engine.result import DutyResult
from duties.engine.search.duty_cost import ILLEGAL, NO_TYPE
from duties.engine.search.state import NONE, State, leave_out, load
from duties.engine.search.tables import Tables
from turnus.base.arrays import Flags, Ints

UNCOVERED_COST = 1e9  # in weighted minutes, and far above any duty's cost
_PENALTIES = ("spread_weight", "travel_weight", "change_weight", "split_weight", "duty_weight")


@dataclass(frozen=True, eq=False)
class Staffing:
    """Legal duties, which never change."""

    pieces: Pieces
    duty_of: Ints  # for each piece, or `NONE`
    cost: float  # in weighted minutes

    @classmethod
    def of(cls, result: DutyResult, block_ids: list[str]) -> Self:
        """Takes the duties of a result, given the ids of its schedule's blocks in their order."""
        duty_of = np.full(len(result.problem.pieces), NONE)
        for duty, members in enumerate(result.plan):
            duty_of[list(members)] = duty
        return cls(Pieces.of(result.problem, block_ids), duty_of, result.cost)

    @property
    def plan(self) -> Plan:
        return tuple(tuple(self._members(duty)) for duty in np.unique(self.duty_of) if duty != NONE)

    @property
    def uncovered(self) -> int:
        return len(self._members(NONE))

    @property
    def uncovered_driving(self) -> int:
        return int(self.pieces.tables.pieces["driving"][self.duty_of == NONE].sum())

    @property
    def blocks_without_driver(self) -> set[str]:
        names = list(self.pieces.cuts)
        return {names[number] for number in self.pieces.tables.pieces["block"][self.duty_of == NONE]}

    @cached_property
    def paid_minutes(self) -> float:
        tables = replace(self.pieces.tables, paid_weight=1 / 60, **dict.fromkeys(_PENALTIES, 0.0))  # type: ignore[arg-type]
        return _cost(_loaded(tables, self.duty_of))

    def recut(self, changed: Cuts) -> Self | None:
        """Returns the staffing once some blocks have these pieces, or None if no legal repair is found."""
        pieces, renumbering = self.pieces.with_cuts(changed)
        duty_of, runs = np.append(self.duty_of, NONE)[renumbering.origins], self._runs(renumbering)
        if runs.max() >= MOST_RUNS:
            return None
        if len(loose := np.flatnonzero(runs != NONE)):
            cost, duties = regroup(pieces.tables, loose, runs[loose])
            if cost == ILLEGAL:
                return None
            duty_of[loose] = duty_of.max() + 1 + duties
        state = _loaded(pieces.tables, duty_of)
        descend(pieces.tables, state, _ends_of(runs))
        if state.totals["excess"][0]:
            return None
        slots = state.nodes["duty"]
        return type(self)(pieces, np.where(state.duties["type"][slots] == NO_TYPE, NONE, slots), _cost(state))

    def _runs(self, renumbering: Renumbering) -> Ints:
        """Numbers the runs to put together again: each new piece, and the parts of the duties at each lost link."""
        lasts, firsts = ({link[side] for link in renumbering.lost_links} - {NONE} for side in (0, 1))
        old_runs, count = np.full(len(self.duty_of) + 1, NONE), 0
        for duty in {self.duty_of.item(piece) for piece in lasts | firsts} - {NONE}:
            for before, piece in pairwise([NONE, *self._members(duty)]):
                count += before == NONE or before in lasts or piece in firsts
                old_runs[piece] = count
        runs, is_new = old_runs[renumbering.origins], renumbering.origins == NONE
        runs[is_new] = count + 1 + np.arange(is_new.sum())
        runs[runs != NONE] = np.unique(runs[runs != NONE], return_inverse=True)[1]  # some runs' pieces are gone
        return runs

    def _members(self, duty: int) -> list[int]:
        return np.flatnonzero(self.duty_of == duty).tolist()


def _ends_of(runs: Ints) -> Flags:
    ends = np.zeros(len(runs), dtype=bool)
    for run in range(runs.max() + 1):
        ends[np.flatnonzero(runs == run)[[0, -1]]] = True
    return ends


def _loaded(tables: Tables, duty_of: Ints) -> State:
    state, order = State.of(tables, UNCOVERED_COST, np.random.default_rng(0)), np.argsort(duty_of, kind="stable")
    duties = duty_of[order]
    load(tables, state, order, 1 + np.flatnonzero((duties == NONE) | (duties != np.append(duties[1:], NONE))))
    for piece in order[duties == NONE]:  # it may be a legal duty by itself, which a cap forbids
        leave_out(tables, state, state.nodes["duty"][piece], 1)
    return state


def _cost(state: State) -> float:
    duties = state.duties.take(state.nodes["duty"][state.nodes["previous"] == NONE])
    return float(duties["cost"][duties["type"] != NO_TYPE].sum())
