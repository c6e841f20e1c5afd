"""`turnus backup` and `turnus restore`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from turnus.cli.output import say


def backup(file: Annotated[Path, typer.Argument(help="The zip to write. It must not exist yet.")]) -> None:
    """Save all of the service's data in one file. The server may be running."""
    _set_up_django()
    from turnus.backup.write import write_backup

    say(f"Saved {write_backup(file).rows:,} rows in {file}.")


def restore(
    file: Annotated[Path, typer.Argument(help="A zip that `turnus backup` wrote, on either database.")],
    replace: Annotated[bool, typer.Option("--replace", help="Back up the present data, and replace it.")] = False,
) -> None:
    """Load a backup. Stop the server and its workers first."""
    _set_up_django()
    from turnus.backup.restore import restore_backup
    from turnus.server.occupancy import occupying_all

    with occupying_all():
        manifest, saved = restore_backup(file, replace=replace)
    say(f"Restored {manifest.rows:,} rows from {file}.")
    if saved:
        say(f"The data that they replaced is in {saved}.")


def _set_up_django() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "turnus.settings"
    import django

    django.setup()
