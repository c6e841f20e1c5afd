"""`turnus margin`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from turnus.cli import options
from turnus.cli.output import say, warn
from turnus.errors import InputError
from turnus.seasons import season_named

if TYPE_CHECKING:
    from scheduling.engine.problem import Problem
    from scheduling.engine.schedule import Schedule

_BLOCKS_SHOWN = 5


def margin(
    problem: Annotated[Path, typer.Argument(metavar="PROBLEM.json[.gz]", help="The problem file.")],
    blocks: Annotated[Path, typer.Argument(metavar="BLOCKS.csv", help="The schedule, as CSV or gzipped CSV.")],
    season: options.SeasonName = "spring",
    by: Annotated[
        Literal["consumption", "battery-delay", "turn"], typer.Option(help="What to rank the blocks by.")
    ] = "consumption",
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Where to write margin.csv, with all blocks.")] = None,
) -> None:
    """Show how much extra consumption and delay a schedule's blocks tolerate."""
    from scheduling.charts.margin_wording import HEADINGS, finding, verdict
    from scheduling.engine.margin import Measure, block_margins, weakest_first
    from scheduling.exports.margin import margin_csv
    from scheduling.exports.writable import write_files

    ranked = weakest_first(block_margins(*_valid_schedule(problem, blocks, season)), Measure(by))
    say("\n".join(verdict(ranked)))
    for weak in ranked[:_BLOCKS_SHOWN]:
        say(f"\nBlock {weak.block.id}")
        for measure, heading in HEADINGS.items():
            figure, reason = finding(weak, measure)
            say(f"  {heading:<26}{figure:>15}  {reason}".rstrip())
    if out is not None:
        write_files(out, {"margin.csv": margin_csv(ranked).encode()})
        say(f"\nWrote {out / 'margin.csv'}.")


def _valid_schedule(problem: Path, blocks: Path, season: str) -> tuple["Problem", "Schedule"]:
    """It may leave trips out, as a partial result does."""
    from scheduling.engine.problem_file import read_problem
    from scheduling.engine.verify import verify
    from scheduling.exports.blocks_reader import read_blocks, with_ids_of
    from scheduling.figures import counted

    factors = season_named(season)
    in_season = read_problem(problem).in_season(factors)
    schedule = with_ids_of(in_season, read_blocks(blocks))
    unserved = set(in_season.trips.ids) - {row.trip_id for block in schedule.blocks for row in block.activities}
    if violations := verify(in_season, schedule, unserved):
        advice = "Give the --season that it was made for; `turnus check` lists every violation"
        raise InputError(f"is not valid in {season}: {violations[0]}. {advice}", file=str(blocks))
    if unserved:
        warn(f"the schedule leaves out {counted(len(unserved), 'trip')}.")
    return in_season, schedule
