"""Peak memory, which only a fresh process can show."""

import os
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, wait
from contextlib import suppress
from multiprocessing import get_context
from typing import Any, TypeVar

import psutil

Value = TypeVar("Value")
SAMPLE_SECONDS = 0.05


def in_own_process(function: Callable[..., Value], *arguments: Any) -> tuple[Value, float]:
    """The function's value, and the most MB that its process and that process's children held together."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        process, peak = psutil.Process(pool.submit(os.getpid).result()), 0
        work = pool.submit(function, *arguments)
        while not work.done():
            with suppress(psutil.NoSuchProcess):
                peak = max(
                    peak, sum(member.memory_info().rss for member in (process, *process.children(recursive=True)))
                )
            wait([work], SAMPLE_SECONDS)
        return work.result(), peak / 2**20
