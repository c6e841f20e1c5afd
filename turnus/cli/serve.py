"""The commands that touch a database. Django is imported inside them, so that the others start fast."""

import os
from typing import Annotated

import typer


def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 picks a free one.")] = 8000,
    solvers: Annotated[int, typer.Option(min=1, max=64, help="How many runs are solved at once.")] = 3,
    no_workers: Annotated[bool, typer.Option("--no-workers", help="Leave the work to `turnus worker`.")] = False,
) -> None:
    """Start the web app and its workers. Data is kept under $TURNUS_HOME."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "turnus.settings"
    from turnus.server.main import run_server

    run_server(host, port, solvers=0 if no_workers else solvers, importers=0 if no_workers else 1)


def manage(context: typer.Context) -> None:
    """Run one of Django's management commands, such as changepassword."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "turnus.settings"
    from django.core.management import execute_from_command_line

    execute_from_command_line(["turnus manage", *context.args])
