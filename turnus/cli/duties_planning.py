"""The two jobs of `turnus duties`: a result's folder, and an instance of the benchmark."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from duties.engine.cutting import duty_problem
from duties.engine.instance import duties_json, read_instance
from duties.engine.problem import DutyProblem
from duties.engine.result import DutyResult
from duties.plausibility import rule_warnings
from scheduling.exports.writable import check_writable, write_files
from scheduling.summaries.figures import counted
from turnus.base.compiling import Compilation
from turnus.base.control import Progress
from turnus.base.errors import InputError
from turnus.cli.duties_flags import DutyFlags
from turnus.cli.duties_inputs import feed_of, relief_points_of, rules_of
from turnus.cli.duties_outcome import describe, tell
from turnus.cli.output import say, warn
from turnus.cli.result_folder import read_result
from turnus.cli.time_budget import TimeBudget, compile_missing
from turnus.cli.watching import progress_bar, stop_on_interrupt

_INSTANCE_FILE = "duties.json"


class Limit(NamedTuple):
    """The time limit and the seed of a search."""

    seconds: float
    began: float  # when the command did, by `time.monotonic`
    seed: int

    @contextmanager
    def watched(self, interrupted: Callable[[], bool], kernels: list[str], trips: int) -> Iterator[dict[str, Any]]:
        """Gives the arguments of a search that shows its progress, and leaves time to write this many trips."""
        # Loading comes first, so that the search knows how long it really has, and can cool down in that time.
        began = self.began + compile_missing(kernels)
        Compilation(kernels).load()
        budget = TimeBudget(self.seconds, began=began, trips=trips)
        with progress_bar(budget.seconds, describe) as show:

            def watch(moment: Progress) -> None:
                budget.note(moment)
                show(moment)

            yield {
                "time_limit": budget.seconds,
                "seed": self.seed,
                "on_progress": watch,
                "should_stop": lambda: interrupted() or budget.is_spent(),
            }


def plan_instance(source: Path, out: Path, flags: DutyFlags, limit: Limit) -> DutyResult:
    for name, value in flags._asdict().items():
        if value:
            raise InputError(f"--{name.replace('_', '-')} is for the folder of a result, not a file", file=source.name)
    if source.resolve() == (out / _INSTANCE_FILE).resolve():
        raise InputError("the duties would overwrite this input; choose another --out", file=str(source))
    check_writable(out, [_INSTANCE_FILE])
    problem = read_instance(source)
    _introduce(problem)
    with stop_on_interrupt() as interrupted:
        from duties.engine.solve import KERNELS, solve

        with limit.watched(interrupted, [KERNELS], trips=0) as search:
            result = solve(problem, **search)
        write_files(out, {_INSTANCE_FILE: duties_json(result)})
    tell(result)
    say(f"Wrote {_INSTANCE_FILE} to {out}.")
    return result


def plan_result(source: Path, out: Path, flags: DutyFlags, limit: Limit) -> DutyResult:
    from turnus.cli.duties_folder import DutiesFolder

    rules, folder = rules_of(flags), DutiesFolder(out, source, flags)
    read = read_result(source)
    given = read.result
    if "audit" in given.details:
        raise InputError("is an audit, which has only some of the day's blocks; solve the day first", file=str(source))
    relief_points = relief_points_of(flags.relief_points, given.problem)
    before_feed = time.monotonic()
    feed = feed_of(flags, source, given)  # for an export, and so outside the time limit
    limit = limit._replace(began=limit.began + time.monotonic() - before_feed)
    _introduce(duty_problem(given.problem, given.schedule, rules, relief_points))
    with stop_on_interrupt() as interrupted:
        from duties.engine.feedback import plan_duties
        from duties.engine.feedback.warm_up import KERNELS as SUITING_KERNELS
        from duties.engine.solve import KERNELS

        kernels = [KERNELS, SUITING_KERNELS] if flags.suit_blocks else [KERNELS]
        with limit.watched(interrupted, kernels, len(given.problem.trips)) as search:
            planned = plan_duties(
                given.problem, given.schedule, rules, relief_points, suit_blocks=flags.suit_blocks, **search
            )
        written = folder.write(planned, read, feed)
    tell(planned.result)
    if planned.saving is not None:
        say(planned.saving.sentence())
    folder.tell(written)
    return planned.result


def _introduce(problem: DutyProblem) -> None:
    blocks, rules = {piece.block for piece in problem.pieces}, problem.rules
    say(f"{problem.name}: {counted(len(problem.pieces), 'piece')} of work in {counted(len(blocks), 'block')}.")
    say(f"Rules: {rules.name}. {rules.note}".rstrip())
    for warning in rule_warnings(rules):
        warn(warning)
