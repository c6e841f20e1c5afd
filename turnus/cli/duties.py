"""`turnus duties`."""

import time
from pathlib import Path
from typing import Annotated

import typer

from turnus.base.errors import InputError
from turnus.cli import options
from turnus.cli.duties_flags import DutyFlags, Export
from turnus.cli.output import ExitStatus


def duties(
    source: Annotated[
        Path,
        typer.Argument(metavar="RESULT_DIR|INSTANCE.json[.gz]", help="What `turnus solve` wrote, or a benchmark file."),
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the duties. It may be the result's own.")],
    time_limit: options.TimeLimit = 60,
    seed: options.Seed = 0,
    rules: Annotated[
        str | None,
        typer.Option(metavar="NAME|FILE", help="european (the default), north-american, austrian, or a JSON file."),
    ] = None,
    relief_points: Annotated[
        list[str] | None,
        typer.Option(
            metavar="A,B",
            help="The terminals where drivers may change, by id or name, or `depots` for none. Default: all.",
        ),
    ] = None,
    suit_blocks: Annotated[
        bool,
        typer.Option("--suit-blocks", help="Also swap the tails of blocks, where buses and drivers then cost less."),
    ] = False,
    export: Annotated[
        list[Export] | None, typer.Option(case_sensitive=False, help="Also write this. May be repeated.")
    ] = None,
    feed: Annotated[
        Path | None,
        typer.Option(metavar="FEED.zip", help="The result's feed, for --export tods. Default: gtfs.zip in its folder."),
    ] = None,
) -> None:
    """Cut a schedule's blocks into drivers' duties.

    Ctrl-C stops the search and writes the best duties so far. It ends with status 3 if a piece of work has no driver.
    """
    began = time.monotonic()
    from turnus.cli.duties_planning import Limit, plan_instance, plan_result

    limit = Limit(time_limit, began, seed)
    flags = DutyFlags(rules, relief_points, suit_blocks, export, feed)
    if not source.exists():
        raise InputError("there is no such folder or file", file=str(source))
    result = (plan_result if source.is_dir() else plan_instance)(source, out, flags, limit)
    if result.uncovered:
        raise typer.Exit(ExitStatus.PARTIAL)
