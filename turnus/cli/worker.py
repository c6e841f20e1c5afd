"""`turnus worker`."""

import os
from typing import Annotated

import typer

from turnus.base.errors import InputError


def worker(
    solvers: Annotated[int, typer.Option(min=0, max=64, help="How many runs are solved at once.")] = 1,
    importers: Annotated[int, typer.Option(min=0, max=64, help="How many feeds are imported at once.")] = 1,
) -> None:
    """Start workers without the web app, for the service at $DATABASE_URL and $REDIS_URL."""
    if not solvers and not importers:
        raise InputError("with no solvers and no importers there is nothing to start")
    os.environ["DJANGO_SETTINGS_MODULE"] = "turnus.settings"
    from turnus.server.main import run_workers

    run_workers(solvers, importers)
