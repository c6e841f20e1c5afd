"""`--start` and `--lock`: the schedule that a solve goes on from, made valid for its problem."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from scheduling.engine.day_cost import price_schedule
from scheduling.engine.execution.kernel_groups import REPAIRING
from scheduling.engine.locks import Locks
from scheduling.engine.methods.method import Method
from scheduling.engine.problem import Problem
from scheduling.engine.result import Result
from scheduling.engine.revision.carry_over import carry_over
from scheduling.engine.schedule import Schedule
from scheduling.exports.blocks_reader import read_blocks, with_ids_of
from scheduling.summaries.figures import counted
from turnus.base.errors import InputError
from turnus.cli.output import say
from turnus.cli.time_budget import compile_missing

SHOWN = 40  # of the differences, and of the changes


class GivenStart(NamedTuple):
    file: str
    schedule: Schedule
    locks: Locks


def given_start(path: Path | None, lock: list[str], method: Method) -> GivenStart | None:
    """Reads the flags, and refuses what is wrong with them whatever the problem."""
    locks = Locks(frozenset(block_id.strip() for text in lock for block_id in text.split(",")) - {""})
    if lock and not locks:
        raise InputError("--lock names no block; give ids such as B1,B2")
    if path is None:
        if locks:
            raise InputError("--lock needs --start, the schedule that has these blocks")
        return None
    if not method.builds_blocks:
        raise InputError(f"the {method.name} method checks the feed's own blocks, so it takes no --start")
    method.check_locks(locks)
    return GivenStart(path.name, read_blocks(path), locks)


def compile_repair() -> float:
    """Compiles a repair's kernels if they are not yet, and returns the seconds, which no time limit counts."""
    return compile_missing(REPAIRING)


def repaired(problem: Problem, given: GivenStart) -> Schedule:
    """Returns the start as a valid schedule of the problem, and says what that took."""
    from scheduling.engine.revision.locked import check_block_ids  # these load Numba
    from scheduling.engine.revision.repair import repair

    carried = carry_over(with_ids_of(problem, given.schedule), problem)
    try:
        check_block_ids(given.schedule, given.locks)
        if not carried.trip_ids:
            raise InputError("has none of this problem's trips, by id or by route and times")
        if outdated := sorted(given.locks.blocks - set(carried.kept)):
            raise InputError(f"block {outdated[0]} cannot be locked, as some of its trips have changed or are gone")
        mended = repair(problem, carried.schedule, given.locks)
    except InputError as error:
        raise InputError(str(error), file=given.file) from None
    if carried.differences:
        still = f"{len(carried.kept):,} of its {counted(given.schedule.vehicles, 'block')}"
        _say_list(f"The timetable differs from {given.file}. All trips still run in {still}:", carried.differences)
    if mended.changes:
        _say_list(f"Repaired {given.file} with {counted(len(mended.changes), 'change')}:", mended.changes)
    return mended.schedule


def tell_gain(start: Schedule, result: Result) -> None:
    """Says what the start took, and how many of its blocks the result still has."""
    same = {block.trip_ids for block in start.blocks} & {block.trip_ids for block in result.schedule.blocks}
    figures = f"{counted(start.vehicles, 'bus', 'buses')} and {start.deadhead_km:,.1f} km empty"
    if result.problem.settings.minimises_cost:
        figures += f", at a cost of {price_schedule(result.problem, start).cost:,.0f}"
    say(f"The start had {figures}. Blocks with the same trips as there: {len(same):,}.")


def _say_list(heading: str, lines: Sequence[object]) -> None:
    say(heading)
    for line in lines[:SHOWN]:
        say(f"  {line}")
    if len(lines) > SHOWN:
        say(f"  and {len(lines) - SHOWN:,} more")
