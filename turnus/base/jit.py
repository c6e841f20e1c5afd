"""The three ways in which hot loops are handed to Numba."""

import hashlib
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias, TypeVar, cast

import numba
from numba.extending import register_jitable
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., Any])

# A NumPy record array. Kernels read its fields as attributes, which no static type describes.
Records: TypeAlias = Any

_ROOT = Path(__file__).resolve().parents[2]
_IMPORT = re.compile(r"^from ((?:turnus|scheduling|routing|roads)[\w.]*) import", re.MULTILINE)


def kernel(function: Function) -> Function:
    """An entry point from Python: compiled once, kept on disk, and run without the GIL."""
    # Numba notices a change only in the kernel's own file, not in the steps it calls, so the
    # cache folder is named after all the source that the kernel can reach.
    digest = hashlib.sha256("".join(map(_source, sorted(_reachable(function.__module__)))).encode())
    config: Any = numba.config
    chosen = config.CACHE_DIR
    config.CACHE_DIR = str(Path(chosen or user_cache_path("turnus") / "kernels") / digest.hexdigest()[:16])
    try:
        return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))
    finally:
        config.CACHE_DIR = chosen


def step(function: Function) -> Function:
    """A part of a kernel. It cannot allocate, which spares it reference counts on every array passed."""
    return cast(Function, register_jitable(_nrt=False, error_model="numpy")(function))


def inline(function: Function) -> Function:
    """A step so small that passing its arguments would cost more than its work."""
    return cast(Function, register_jitable(_nrt=False, error_model="numpy", forceinline=True)(function))


@cache
def _source(module: str) -> str:
    path = _ROOT.joinpath(*module.split(".")).with_suffix(".py")
    return path.read_text(encoding="utf-8") if path.exists() else ""


@cache
def _reachable(module: str) -> frozenset[str]:
    found, pending = {module}, [module]
    while pending:
        imported = set(_IMPORT.findall(_source(pending.pop()))) - found
        found |= imported
        pending += imported
    return frozenset(found)
