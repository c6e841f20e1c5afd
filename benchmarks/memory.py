"""Peak memory, which only a fresh process can show."""

import resource
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any, TypeVar

Value = TypeVar("Value")


def in_own_process(function: Callable[..., Value], *arguments: Any) -> tuple[Value, float]:
    """The function's value, and the most MB that its process held."""
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(function, *arguments).result(), process.submit(_peak_mb).result()


def _peak_mb() -> float:
    if sys.platform == "linux":  # where getrusage would include the parent's peak
        lines = Path("/proc/self/status").read_text().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith("VmHWM")) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
