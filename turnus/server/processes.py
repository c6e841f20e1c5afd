"""Ending a worker together with whatever it started, such as a MILP solver."""

import os
import signal
from contextlib import suppress

import psutil


def kill_family(leader: int) -> None:
    """Kill a process that leads its own group, and its descendants. It may be the caller, or dead."""
    with suppress(psutil.Error):
        for child in psutil.Process(leader).children(recursive=True):
            with suppress(psutil.Error):
                child.kill()
    with suppress(OSError):
        if hasattr(os, "killpg"):  # this also reaches the orphans of a leader that has died
            os.killpg(leader, signal.SIGKILL)
        else:
            os.kill(leader, signal.SIGTERM)
