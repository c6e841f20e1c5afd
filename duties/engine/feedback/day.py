"""The day whose blocks are to suit its drivers, and how its plans compare."""

from collections.abc import Collection
from typing import NamedTuple

from drafts.engine import DraftState, Workspace, from_schedule
from duties.engine.cutting import Cutter
from duties.engine.feedback.prices import JointPrices
from duties.engine.feedback.saving import Saving
from duties.engine.problem import DutyProblem
from duties.engine.result import DutyResult
from duties.engine.rules import Rules
from scheduling.engine.locks import Locks
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Schedule


class PlannedDuties(NamedTuple):
    result: DutyResult
    schedule: Schedule  # the one that the result's pieces were cut from
    saving: Saving | None  # None unless the blocks were to suit the drivers


class Outcome(NamedTuple):
    """Blocks after some swaps, and their duties."""

    draft: DraftState
    swaps: int
    result: DutyResult


class Day:
    def __init__(
        self, problem: Problem, schedule: Schedule, rules: Rules, relief_points: Collection[str] | None, locks: Locks
    ) -> None:
        workspace = Workspace(problem, set(problem.trips.ids) - schedule.trip_ids)
        self.given, self.draft = schedule, from_schedule(workspace, schedule, locks.blocks, locks.links)
        self.cutter, self.prices = Cutter(problem, rules, relief_points), JointPrices(workspace, rules)

    def schedule_of(self, draft: DraftState) -> Schedule:
        """Returns the draft's blocks in the order of the given ones."""
        blocks = {name: each.block for name, each in draft.blocks.items()}
        return Schedule(tuple(blocks.get(block.id, block) for block in self.given.blocks))

    def pieces_of(self, draft: DraftState) -> DutyProblem:
        blocks = self.schedule_of(draft).blocks
        return self.cutter.problem_of(piece for block in blocks for piece in self.cutter.cut(block))

    def better(self, sequential: Outcome, suited: Outcome | None) -> Outcome:
        """Returns the outcome with swaps only if it beats the one without."""
        if suited is None:
            return sequential
        old, new = (self.prices.score(each.draft.schedule.blocks, each.result) for each in (sequential, suited))
        return suited if new.beats(old) else sequential

    def planned(self, sequential: Outcome, suited: Outcome | None) -> PlannedDuties:
        """Returns the better outcome, with what it saves. Changed blocks pass a verification from scratch first."""
        best, prices = self.better(sequential, suited), self.prices
        schedule = self.schedule_of(best.draft)
        changed = tuple(new.id for old, new in zip(self.given.blocks, schedule.blocks, strict=True) if new != old)
        if changed:
            best.draft.verified_schedule()
        else:
            best, schedule = sequential, self.given
        saving = Saving(
            before=prices.joint_cost(self.given.blocks, sequential.result),
            after=prices.joint_cost(schedule.blocks, best.result),
            changed_blocks=changed,
            swaps=best.swaps,
            paid_hour=prices.paid_hour,
            currency=prices.currency,
            placeholder_prices=prices.are_placeholders,
        )
        return PlannedDuties(best.result, schedule, saving)
