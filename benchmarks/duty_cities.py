"""Duties for the cheapest days of two cities under the European example, on their own blocks and on changed ones.

`python -m benchmarks.duty_cities` takes finished results and other limits.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.data import problem_path
from benchmarks.duties import bound_cell
from benchmarks.memory import in_own_process
from benchmarks.tables import Row, duration, publish
from duties.engine import solve
from duties.engine.feedback import Saving, plan_duties, warm_up
from duties.engine.rule_sets import EUROPEAN
from turnus.base.compiling import Compilation
from turnus.base.control import Progress
from turnus.cli.result_folder import read_result

LIMITS = {"tampa-costed": 120.0, "vilnius-costed": 600.0}
SOLVE_SECONDS = 120  # for the blocks
OTHER_LIMIT = 60.0  # for a result of any other problem


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as out:
        for name in LIMITS:
            command = [sys.executable, "-m", "turnus", "solve", problem_path(name), "--out", Path(out, name)]
            subprocess.run([*map(str, command), "--time-limit", str(SOLVE_SECONDS)], check=True, capture_output=True)
        yield from rows_of([Path(out, name) for name in LIMITS])


def rows_of(
    folders: Sequence[Path], limit: float | None = None, suits: Sequence[bool] = (False, True)
) -> Iterator[Row]:
    for folder in folders:
        for suit_blocks in suits:
            row, megabytes = in_own_process(_measure, folder, limit, suit_blocks)
            yield row | {"Peak MB": f"{megabytes:,.0f}"}


def _measure(folder: Path, limit: float | None, suit_blocks: bool) -> Row:
    Compilation([solve.KERNELS, warm_up.KERNELS]).load()
    given, legal = read_result(folder).result, list[float]()
    limit, began = limit or LIMITS.get(given.problem.name, OTHER_LIMIT), time.monotonic()

    def note(progress: Progress) -> None:
        if progress.best_result is not None and not legal:
            progress.best_result()  # which verifies it
            legal.append(time.monotonic() - began)

    result, _, saving = plan_duties(
        given.problem, given.schedule, EUROPEAN, None, limit, suit_blocks=suit_blocks, on_progress=note
    )
    seconds = time.monotonic() - began
    return {
        "Problem": given.problem.name,
        "Blocks": "Suited" if suit_blocks else "Given",
        "Limit": f"{limit:g} s",
        "First legal plan": duration(min([*legal, seconds])),
        "Ended after": duration(seconds),
        "Duties": f"{len(result.duties):,}",
        "Paid hours": f"{result.paid / 3600:,.0f}",
        "Driven hours": f"{result.driving / 3600:,.0f}",
        "Uncovered pieces": f"{len(result.uncovered):,} of {len(result.problem.pieces):,}",
        "Cost": f"{result.cost:,.0f}",
        "Bound": bound_cell(result.lower_bound),
        "Saving (drivers, buses)": _saving(saving) if saving else "–",
    }


def _saving(saving: Saving) -> str:
    drivers, buses = (
        saving.before.driver_cost - saving.after.driver_cost,
        saving.before.bus_cost - saving.after.bus_cost,
    )
    return f"{saving.money:,.0f}, or {saving.percent:.2f}% ({drivers:,.0f}, {buses:,.0f})"


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.duty_cities", description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path, help="results that `turnus solve` wrote")
    parser.add_argument("--time-limit", type=float, help="in seconds, in place of each city's own")
    parser.add_argument("--suit-blocks", action=argparse.BooleanOptionalAction, help="only with, or only without")
    given = parser.parse_args()
    suits = (False, True) if given.suit_blocks is None else (given.suit_blocks,)
    publish("duty-cities", rows_of(given.folders, given.time_limit, suits))


if __name__ == "__main__":
    main()
