"""The folder that holds compiled kernels. It belongs to the user, not to an install."""

import os
import tempfile
from pathlib import Path

from platformdirs import user_cache_path


def cache_folder() -> Path:
    """Returns $NUMBA_CACHE_DIR, or else a folder in the platform's cache for this user."""
    return Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("turnus") / "kernels").absolute()


def is_writable() -> bool:
    """Whether the folder takes new files. It is created if need be."""
    try:
        cache_folder().mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=cache_folder()).close()
    except OSError:
        return False
    return True
