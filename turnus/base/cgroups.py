"""The limits on cores and memory that Linux's control groups, version 1 or 2, put on this process.

A container sees the host's cores and memory, and is throttled or killed if it uses more than its group allows.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

import psutil

MEMBERSHIPS = Path("/proc/self/cgroup")
MOUNTS = Path("/sys/fs/cgroup")
# The limit, the use, and the key in memory.stat of the file cache that is given back on demand.
_MEMORY_FILES = (
    ("memory.max", "memory.current", "inactive_file"),
    ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"),
)


def core_limit() -> float:
    """Returns how many cores' time this process may use, which may be a fraction, or infinity."""
    limit = math.inf
    for group in _groups("cpu"):
        words = _words(group / "cpu.max") or _words(group / "cpu.cfs_quota_us") + _words(group / "cpu.cfs_period_us")
        with suppress(ValueError):  # no quota is written as "max" in version 2, and as -1 in version 1
            quota, period = map(int, words)
            if quota > 0 and period > 0:
                limit = min(limit, quota / period)
    return limit


def total_memory() -> float:
    """Returns the bytes that this process may use at most, on the host or in its container."""
    return min([psutil.virtual_memory().total, *(limit for limit, _ in _memory_limits())])


def available_memory() -> float:
    """Returns the bytes that this process could still take just now."""
    return min([psutil.virtual_memory().available, *(max(limit - used, 0) for limit, used in _memory_limits())])


def _memory_limits() -> Iterator[tuple[int, int]]:
    """Yields the bytes allowed and the bytes in use for each group with a limit."""
    for group in _groups("memory"):
        for limit_file, use_file, cache_key in _MEMORY_FILES:
            if limit := _number(_words(group / limit_file)):
                stat = _words(group / "memory.stat")
                cache = _number(stat[stat.index(cache_key) + 1 :]) if cache_key in stat else 0
                yield limit, _number(_words(group / use_file)) - cache


def _groups(controller: str) -> Iterator[Path]:
    """Yields the folders of this process's group and of those above it, whose limits hold too.

    Some may not exist: a container can have its own group mounted as the root, yet be told the host's path to it.
    """
    with suppress(OSError, ValueError):
        for line in MEMBERSHIPS.read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            if not controllers or controller in controllers.split(","):
                mount = MOUNTS / controller if controllers else MOUNTS  # version 2 names no controllers
                group = PurePosixPath(path.lstrip("/"))
                yield from (mount / folder for folder in (group, *group.parents))


def _words(file: Path) -> list[str]:
    try:
        return file.read_text().split()
    except OSError:
        return []


def _number(words: list[str]) -> int:
    """Returns the first word as a number, or 0 if it is none."""
    return int(words[0]) if words and words[0].isdecimal() else 0
