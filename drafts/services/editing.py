"""Edits by hand. One that was made on an older revision is merged, unless somebody has changed what it touches."""

from collections.abc import Callable, Collection, Iterator

from django.contrib.auth.models import User

from drafts.engine import DraftState, Outcome, apply_edit, changes_between
from drafts.engine.blocks import Link
from drafts.engine.edits import Edit, LockBlock, LockLink
from drafts.models import Draft, Step
from drafts.services.history import (
    ConflictError,
    changed_meanwhile,
    held,
    record_edit,
    require_no_job,
    steps_since,
    tray_trips,
)
from drafts.services.states import state_of
from scheduling.summaries.figures import counted
from turnus.base.errors import InputError


def make_edit(draft: Draft, author: User, revision: int, edit: Edit) -> None:
    """Saves an edit that its author made while looking at this revision. Raises InputError or ConflictError."""
    _save(draft, author, revision, lambda state: apply_edit(state, edit))


def set_locks(draft: Draft, author: User, revision: int, blocks: Collection[str], links: Collection[Link]) -> None:
    """Replaces all the draft's locks in one step."""

    def relock(before: DraftState) -> Outcome:
        state = before
        for edit in _lock_edits(before, set(blocks), set(links)):
            state = apply_edit(state, edit).state
        if missing := sorted(set(links) - set(state.locked_links)):
            raise InputError(f"Trip {missing[0][1]} does not follow trip {missing[0][0]}, so that is no link to lock.")
        locked = f"{counted(len(state.locked_blocks), 'block')} and {counted(len(state.locked_links), 'link')}"
        return Outcome(state, changes_between(before, state), f"Set the locks to {locked}.")

    _save(draft, author, revision, relock)


def _lock_edits(state: DraftState, blocks: set[str], links: set[Link]) -> Iterator[Edit]:
    """Blocks are unlocked first and locked last, since a locked block refuses other edits."""
    yield from (LockBlock(kind="unlock_block", block=block) for block in state.locked_blocks)
    yield from (LockLink(kind="unlock_link", after_trip=trip) for trip, _ in sorted(set(state.locked_links) - links))
    yield from (LockLink(after_trip=trip) for trip, _ in sorted(links - set(state.locked_links)))
    yield from (LockBlock(block=block) for block in sorted(blocks))


def _save(draft: Draft, author: User, revision: int, change: Callable[[DraftState], Outcome]) -> None:
    with held(draft):
        require_no_job(draft)
        missed = steps_since(draft, revision)
        try:
            outcome = change(state_of(draft))
        except InputError as error:
            if missed:
                raise ConflictError(f"{error} {changed_meanwhile(missed[-1], 'the draft')}") from error
            raise
        _require_untouched(outcome, missed)
        if outcome.changes:
            record_edit(draft, author, outcome.summary, outcome.changes)


def _require_untouched(outcome: Outcome, missed: list[Step]) -> None:
    blocks = {change.block_id for change in outcome.changes if change.before}
    trips = tray_trips(outcome.changes)
    for step in reversed(missed):
        if what := step.overlap(blocks, trips):
            raise ConflictError(f"Your edit was not made. {changed_meanwhile(step, what)}")
