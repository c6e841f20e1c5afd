"""`turnus margin`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from turnus.cli import options
from turnus.cli.output import say

_BLOCKS_SHOWN = 5


def margin(
    problem: Annotated[Path, typer.Argument(metavar="PROBLEM.json[.gz]", help="The problem file.")],
    blocks: Annotated[Path, typer.Argument(metavar="BLOCKS.csv", help="The schedule, as CSV or gzipped CSV.")],
    season: options.SeasonName = "spring",
    rules: options.Rules = None,
    by: Annotated[
        Literal["consumption", "battery-delay", "turn"], typer.Option(help="What to rank the blocks by.")
    ] = "consumption",
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Where to write margin.csv, with all blocks.")] = None,
) -> None:
    """Show how much extra consumption and delay a schedule's blocks tolerate, each with all else on plan."""
    from scheduling.charts.margin_wording import HEADINGS, finding, verdict
    from scheduling.engine.margin import Measure, block_margins, weakest_first
    from scheduling.exports.margin import margin_csv
    from scheduling.exports.writable import write_files
    from turnus.cli.given_schedule import valid_schedule

    ranked = weakest_first(block_margins(*valid_schedule(problem, blocks, season, rules)), Measure(by))
    say("\n".join(verdict(ranked)))
    for weak in ranked[:_BLOCKS_SHOWN]:
        say(f"\nBlock {weak.block.id}")
        for measure, heading in HEADINGS.items():
            figure, reason = finding(weak, measure)
            say(f"  {heading:<26}{figure:>15}  {reason}".rstrip())
    if out is not None:
        write_files(out, {"margin.csv": margin_csv(ranked).encode()})
        say(f"\nWrote {out / 'margin.csv'}.")
