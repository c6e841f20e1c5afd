"""The folder that holds an installation's database, queue and secret key."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path

from turnus.base.errors import InputError
from turnus.base.full_disk import why_unwritten


def home_folder() -> Path:
    """$TURNUS_HOME, or else the platform's folder for user data. It is created if need be."""
    folder = Path(os.environ.get("TURNUS_HOME") or user_data_path("turnus", appauthor=False))
    folder = folder.expanduser().resolve()
    advice = "set TURNUS_HOME to a folder that you can write to"
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot create the data folder {folder} ({why_unwritten(error)}); {advice}") from error
    if not os.access(folder, os.W_OK):
        raise InputError(f"the data folder {folder} is read-only; {advice}")
    return folder


def secret_key(home: Path) -> str:
    """The installation's own key, generated on first use and readable by its owner alone."""
    path = home / "secret-key"
    if not path.exists():
        # A link appears whole and never replaces a file, so processes that start together agree on one key.
        with tempfile.NamedTemporaryFile("w", dir=home) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            with suppress(FileExistsError):
                os.link(draft.name, path)
    return path.read_text().strip()
