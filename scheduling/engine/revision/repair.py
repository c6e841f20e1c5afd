"""Makes a broken schedule valid. It is a heuristic for few changes, and does not look for savings."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scheduling.engine.execution.base import InvalidScheduleError
from scheduling.engine.execution.kernel_groups import REPAIRING
from scheduling.engine.locks import NO_LOCKS, Locks
from scheduling.engine.model.power_split import with_power_split
from scheduling.engine.problem import Problem
from scheduling.engine.result import UnservedTrip
from scheduling.engine.revision.block_ids import named_after
from scheduling.engine.revision.changes import Difference, differences_between
from scheduling.engine.revision.locked import links_of, locked_blocks, violations_among, with_links_to_keep
from scheduling.engine.revision.mending import mended
from scheduling.engine.revision.remainder import Remainder
from scheduling.engine.schedule import Block, Kind, Schedule
from scheduling.engine.solution.linked_trips import DroppedLink
from scheduling.engine.solution.plan import plan_of
from scheduling.engine.solution.servable import servable_part
from scheduling.engine.solution.timing import timed_schedule
from turnus.base.compiling import Compilation

NO_BUS = "no block can take it as it is, and no further bus was found for it"


class Repair(NamedTuple):
    schedule: Schedule  # verified
    changes: tuple[Difference, ...]
    unserved: tuple[UnservedTrip, ...]
    dropped_links: tuple[DroppedLink, ...]  # of the problem's own, for which no bus was found


def repair(problem: Problem, schedule: Schedule, locks: Locks = NO_LOCKS) -> Repair:
    """Returns the schedule made valid, with the trips that it lacks. Raises InputError if the locks cannot be kept.

    A block that breaks no rule stays exactly as it is, unless it takes a trip that has lost its own.
    """
    with Compilation(REPAIRING) as compilation:
        compilation.load()
    problem, dropped = with_links_to_keep(problem, schedule, locks)
    locked = locked_blocks(problem, schedule, locks)
    others = [block for block in schedule.blocks if block.id not in locks.blocks and block.trip_ids]
    valid = _valid_beside(problem, locked, _without_own_faults(problem, others))
    valid_ids = {block.id for block in valid}
    kept, changed = _mend(problem, locked, valid, [block for block in others if block.id not in valid_ids])
    repaired = named_after(schedule, changed, kept)
    if violations := violations_among(problem, repaired.blocks):
        raise InvalidScheduleError(f"the repair proposed an invalid schedule: {violations[0]}")
    return Repair(
        repaired, differences_between(schedule, repaired), tuple(_unserved(problem, repaired)), tuple(dropped)
    )


def _without_own_faults(problem: Problem, blocks: list[Block]) -> list[Block]:
    """Returns the blocks that would be valid alone, and that have both trips of each of their links."""
    types = {bus.id for bus in problem.vehicle_types}
    blocks = [block for block in blocks if block.vehicle_type in types]  # that breach names no activity
    faulty = {violation.block_id for violation in violations_among(problem, blocks) if violation.sequence}
    linked = {trip for link in links_of(problem) - Schedule(tuple(blocks)).links for trip in link}
    return [block for block in blocks if block.id not in faulty and linked.isdisjoint(block.trip_ids)]


def _valid_beside(problem: Problem, kept: list[Block], blocks: list[Block]) -> list[Block]:
    """Returns each block that shares no trip, plug or limit with those before it. Halving saves most of the checks."""
    if not blocks or not violations_among(problem, [*kept, *blocks]):
        return blocks
    if len(blocks) == 1:
        return []
    first = _valid_beside(problem, kept, blocks[: len(blocks) // 2])
    return first + _valid_beside(problem, kept + first, blocks[len(blocks) // 2 :])


def _mend(
    problem: Problem, fixed: list[Block], valid: list[Block], broken: list[Block]
) -> tuple[list[Block], list[Block]]:
    """Returns the blocks that stay as they are, and those that are new or changed."""
    if Schedule((*fixed, *valid)).trip_ids == set(problem.trips.ids):
        return fixed + valid, []
    plugs = {(session.charger_id, session.plug) for _, session in Schedule((*valid, *broken)).sessions()}
    remainder = Remainder(problem, fixed, plugs)
    rest, inward = remainder.problem, [remainder.inward(block) for block in valid]
    if unusual := set(_beyond_a_plan(rest, inward)):
        fixed = fixed + [block for block in valid if block.id in unusual]
        return _mend(problem, fixed, [block for block in valid if block.id not in unusual], broken)
    before, cap = plan_of(rest, Schedule(tuple(inward))), problem.settings.max_vehicles
    after = mended(rest, before, [remainder.inward(block) for block in broken], cap and cap - len(fixed))
    unchanged = set(before) & set(after)
    changed = timed_schedule(rest, [block for block in after if block not in unchanged])
    kept = [block for block, planned in zip(valid, before, strict=True) if planned in unchanged]
    return fixed + kept, [remainder.outward(block) for block in changed.blocks]


def _beyond_a_plan(problem: Problem, blocks: Sequence[Block]) -> Iterator[str]:
    """Yields the ids of the valid blocks that a plan cannot express, so that they must stay as they are."""
    faulty = {violation.block_id for violation in violations_among(problem, blocks)}
    types = {bus.id for bus in problem.buses}
    for block in blocks:
        kinds = "".join("T" if row.kind == Kind.TRIP else "C" for row in block.of_kind(Kind.TRIP, Kind.CHARGE))
        parks_unplanned = any(block.of_kind(Kind.PARK)) and not problem.plans_parking
        if block.id in faulty or "CC" in kinds or parks_unplanned or block.vehicle_type not in types:
            yield block.id


def _unserved(problem: Problem, schedule: Schedule) -> Iterator[UnservedTrip]:
    served = schedule.trip_ids
    if left_out := [trip for trip in problem.trips.ids if trip not in served]:
        reasons = dict(servable_part(with_power_split(problem)).unserved)
        yield from (UnservedTrip(trip, reasons.get(trip, NO_BUS)) for trip in left_out)
