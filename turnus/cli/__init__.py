"""The `turnus` command. Commands import what they need when they run, so that each starts quickly."""

import io
import os
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from turnus.base.errors import InputError
from turnus.base.full_disk import disk_trouble
from turnus.cli.backup import backup, restore
from turnus.cli.check import check
from turnus.cli.duties import duties
from turnus.cli.margin import margin
from turnus.cli.methods import methods
from turnus.cli.night import night
from turnus.cli.output import ExitStatus, say, warn
from turnus.cli.problem import problem
from turnus.cli.route import route
from turnus.cli.serve import manage, serve
from turnus.cli.sizing import batteries, plugs
from turnus.cli.solve import solve
from turnus.cli.tour import tour
from turnus.cli.warm_up import warm_up
from turnus.cli.worker import worker
from turnus.cli.year import year

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
_SERVICE = (serve, worker, warm_up, backup, restore)
_PLANNING = (problem, solve, year, check, plugs, batteries, night, margin, duties, methods, route, tour)
for command in (*_SERVICE, *_PLANNING):
    app.command()(command)
# Django parses what follows `manage`, --help included.
app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True}, add_help_option=False)(manage)


@app.callback(invoke_without_command=True)
def turnus(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Show the version and exit.")] = False,
) -> None:
    """Electric bus scheduling: from a GTFS feed to verified blocks and charger plans."""
    if version:
        from importlib import metadata

        say(f"turnus {metadata.version('turnus')}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        say(context.get_help())


def main(arguments: Sequence[str] | None = None) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack a stop name's letters
    try:
        status = app(arguments, prog_name="turnus", standalone_mode=False)
    except (InputError, typer.TyperException) as error:
        warn(error.format_message() if isinstance(error, typer.TyperException) else str(error), "Error")
        status = ExitStatus.BAD_INPUT
    except Exception as error:
        if not (trouble := disk_trouble(error)):
            raise
        file = getattr(error, "filename", None)
        warn(f"cannot write{f' {file}' if file else ''}, as {trouble}; make room and try again", "Error")
        _drop_unwritten_output()
        status = ExitStatus.BAD_INPUT
    sys.exit(int(status or ExitStatus.DONE))


def _drop_unwritten_output() -> None:
    """Discards output that was sent to a full disk, on which Python would fail once more as it exits."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
