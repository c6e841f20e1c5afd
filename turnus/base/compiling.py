"""Compiles groups of kernels side by side in several processes, which hand their work over through the cache.

A group is named `module:function`, after a function that runs its kernels on a toy problem. Numba compiles on one
thread at a time, so only another process can use a second core.
"""

import hashlib
import os
import pkgutil
import sqlite3
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Self

from turnus.base.cache_folder import cache_folder, is_writable
from turnus.base.cores import available_cores
from turnus.base.locks import FileLock
from turnus.base.parent_pipe import end_with_parent

POLL_SECONDS = 0.1
_ROOT = Path(__file__).resolve().parents[2]
_loaded: set[str] = set()


def is_compiled(group: str) -> bool:
    """Whether the group is in the cache or in this process, so that it loads in a moment."""
    return group in _loaded or _marker(group, "ready").exists()


class Compilation:
    """Within its context, further processes compile the groups that this one has not come to yet."""

    def __init__(self, groups: Sequence[str], *, helpers: int | None = None) -> None:
        self.groups = groups
        missing = [group for group in groups if not is_compiled(group)]
        helpers = min(available_cores(), len(missing)) - 1 if helpers is None else helpers
        self._commands = [[sys.executable, "-m", __name__, *missing]] * helpers if missing and is_writable() else []
        self._processes: list[subprocess.Popen[bytes]] = []

    def __enter__(self) -> Self:
        for command in self._commands:
            # In a session of its own, Ctrl-C at the terminal does not reach it.
            process = subprocess.Popen(command, cwd=_ROOT, stdin=subprocess.PIPE, start_new_session=True)
            self._processes.append(process)
        return self

    def __exit__(self, *_: object) -> None:
        for process in self._processes:
            process.kill()
            process.communicate()

    @property
    def done(self) -> int:
        """How many of the groups are compiled."""
        return sum(map(is_compiled, self.groups))

    def load(self, groups: Sequence[str] | None = None, should_stop: Callable[[], bool] = lambda: False) -> None:
        """Brings these groups, or all, into this process. It compiles those that no other process is working on."""
        pending = [group for group in (self.groups if groups is None else groups) if group not in _loaded]
        while pending and not should_stop():
            seconds = POLL_SECONDS / len(pending)
            if taken := next((group for group in pending if _try_to_load(group, seconds)), None):
                pending.remove(taken)


def _try_to_load(group: str, seconds: float) -> bool:
    """Runs the group's function, unless another process is compiling it for longer than this."""
    is_for_the_cache = not is_compiled(group) and is_writable()
    with ExitStack() as cleanup:
        if is_for_the_cache:
            with suppress(sqlite3.OperationalError):  # with no room for the lock, two processes may do the same work
                lock = FileLock(_marker(group, "lock"))
                cleanup.callback(lock.release)
                if not lock.acquire(seconds):
                    return False
        pkgutil.resolve_name(group)()
        if is_for_the_cache and _were_all_kernels_kept():
            with suppress(OSError):
                _marker(group, "ready").touch()
    _loaded.add(group)
    return True


def _were_all_kernels_kept() -> bool:
    """Whether the cache has had no failed write to warn of. An empty marker fits on a disk that no kernel does."""
    from turnus.base.jit.cache import _warn_once

    return not _warn_once.cache_info().currsize


def _marker(group: str, kind: str) -> Path:
    return cache_folder() / f"{group.replace(':', '.')}.{_version(group.partition('.')[0])}.{kind}"


@cache
def _version(package: str) -> str:
    """Returns a digest of all that could call for another compilation. If it errs, a group is merely run once more."""
    from llvmlite import binding

    cpu = os.environ.get("NUMBA_CPU_NAME") or binding.get_host_cpu_name()
    digest = hashlib.sha256(f"{sys.version} {metadata.version('numba')} {cpu}".encode())
    for folder in (package, "turnus/base"):
        for path in sorted((_ROOT / folder).rglob("*.py")):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:12]


def _help(groups: Sequence[str]) -> None:
    """Compiles the groups that nobody else has taken, and ends with the process that asked."""
    end_with_parent()
    for group in groups:
        if not is_compiled(group):
            _try_to_load(group, 0)


if __name__ == "__main__":
    _help(sys.argv[1:])
