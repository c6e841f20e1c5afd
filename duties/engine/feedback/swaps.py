"""Swaps the tails of blocks for as long as a judge finds that worthwhile. The schedule stays valid throughout."""

from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, Protocol

from drafts.engine import DraftState
from drafts.engine.edits import MoveTail, SwapTails
from drafts.engine.itinerary import runs_flat
from drafts.engine.proposal import changes_for
from drafts.engine.trip_edits import move, swap_tails
from duties.engine.feedback.candidates import DEPOT, Gaps, Swap
from scheduling.engine.schedule import Block


class Exchange(NamedTuple):
    """Two blocks before and after a swap."""

    old: Sequence[Block]
    new: Sequence[Block]


class Judge(Protocol):
    most_extra_minutes: float  # of pay; it is not asked about swaps whose estimate is higher

    def urgent_blocks(self) -> Collection[str]:
        """Returns the blocks with a piece that has no driver. It is asked about their swaps whatever they cost."""

    def approves(self, exchange: Exchange) -> bool: ...

    def adopt(self, exchange: Exchange) -> None:
        """Tells it that the exchange which it last approved has been made."""


def swapping(draft: DraftState, judge: Judge, paid_hour: float, goes_on: Callable[[], bool]) -> Iterator[DraftState]:
    """Yields the draft after each swap. It ends when a pass over all candidates makes none."""
    passed = None
    while draft is not passed and goes_on():
        passed, gaps = draft, Gaps(draft, paid_hour, judge.most_extra_minutes, judge.urgent_blocks())
        for swap in sorted({swap for gap in range(len(gaps)) if goes_on() for swap in gaps.swaps(gap)}):
            if not goes_on():
                return
            if (edit := _as_edit(draft, swap)) and (changed := _if_approved(draft, edit, judge)):
                yield (draft := changed)


def _as_edit(draft: DraftState, swap: Swap) -> MoveTail | SwapTails | None:
    """Returns None if other swaps have closed one of the gaps, or brought both into one block."""
    ids, tails = draft.workspace.problem.trips.ids, []
    for gap in (swap.one, swap.other):
        block = draft.block_of(ids[max(gap)])
        if gap not in pairwise([DEPOT, *(draft.workspace.trips[trip] for trip in block.trips), DEPOT]):
            return None
        tails.append((gap.after, block.id))
    (other_trip, other_block), (trip, block_id) = sorted(tails)  # only the other's tail may be empty
    if block_id == other_block:
        return None
    if other_trip == DEPOT:
        return MoveTail(trip=ids[trip], to_block=other_block, plan_charging=False)
    return SwapTails(trip=ids[trip], other_block=other_block, other_trip=ids[other_trip], plan_charging=False)


def _if_approved(draft: DraftState, edit: MoveTail | SwapTails, judge: Judge) -> DraftState | None:
    """Returns the draft after the edit. Planning the charging is slow, so that waits for a first approval."""
    exchange = _exchange(draft, edit)
    if not judge.approves(exchange):
        return None
    if _runs_flat(draft, exchange):
        exchange = _exchange(draft, edit.model_copy(update={"plan_charging": True}))
        if _runs_flat(draft, exchange) or not judge.approves(exchange):
            return None
    if any(map(draft.breaches_within, exchange.new)):  # which is far quicker than a look at all blocks
        return None
    changed = draft.with_changes(changes_for(draft, {block.id: block for block in exchange.new}))
    if changed.breaches:
        return None
    judge.adopt(exchange)
    return changed


def _runs_flat(draft: DraftState, exchange: Exchange) -> bool:
    return any(runs_flat(draft.workspace, block) for block in exchange.new)


def _exchange(draft: DraftState, edit: MoveTail | SwapTails) -> Exchange:
    proposal = move(draft, edit) if isinstance(edit, MoveTail) else swap_tails(draft, edit)
    new = [block for block in proposal.blocks.values() if block]
    return Exchange([draft.blocks[block.id].block for block in new], new)
