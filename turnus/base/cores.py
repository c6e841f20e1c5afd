"""How many cores a solve may use."""

import math
import os
import socket
import time
import uuid
from contextlib import suppress
from pathlib import Path
from typing import Self

from turnus.base.cgroups import core_limit

SILENCE_SECONDS = 5.0  # a solve that has not asked for this long is taken to be dead


def available_cores() -> int:
    """Returns how many cores this process can keep busy. A container's part of a core counts as one."""
    visible = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return math.ceil(min(visible, core_limit()))


class CoreShare:
    """Divides a host's cores among the solves on it, each of which keeps a file fresh in one folder."""

    def __init__(self, folder: Path) -> None:
        self._marker = folder / socket.gethostname() / uuid.uuid4().hex

    def __enter__(self) -> Self:
        self._marker.parent.mkdir(parents=True, exist_ok=True)
        self._marker.touch()
        return self

    def __exit__(self, *_: object) -> None:
        self._marker.unlink(missing_ok=True)

    def cores(self) -> int:
        """This solve's share just now, and at least one. Call it every second or so."""
        self._marker.touch()
        living = {self._marker}
        for marker in self._marker.parent.iterdir():
            with suppress(FileNotFoundError):  # its solve may end at any moment
                if time.time() - marker.stat().st_mtime < SILENCE_SECONDS:
                    living.add(marker)
                else:
                    marker.unlink()
        each, spare = divmod(available_cores(), len(living))
        return max(each + (sorted(living).index(self._marker) < spare), 1)
