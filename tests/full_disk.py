"""A full disk for one process: a limit on the size of its files, past which a write fails."""

import sys
from contextlib import contextmanager

import psutil
import pytest

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limits on another process, or /dev/full")


@contextmanager
def files_limited_to(size, pid=None):
    process = psutil.Process(pid)
    before = process.rlimit(psutil.RLIMIT_FSIZE)
    process.rlimit(psutil.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        process.rlimit(psutil.RLIMIT_FSIZE, before)
