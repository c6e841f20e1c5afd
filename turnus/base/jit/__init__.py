"""The three ways in which hot loops are handed to Numba."""

from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar, cast

import numba

from turnus.base.jit.cache import KernelCache
from turnus.base.jit.steps import register_step

Function = TypeVar("Function", bound=Callable[..., Any])

# A NumPy record array. Kernels read its fields as attributes, which no static type describes.
Records: TypeAlias = Any


def kernel(function: Function) -> Function:
    """Makes an entry point from Python, which is compiled once, kept on disk, and run without the GIL."""
    dispatcher: Any = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True)(function)
    dispatcher._cache = KernelCache(function)
    return cast(Function, dispatcher)


def step(function: Function) -> Function:
    """Makes a part of a kernel. It cannot allocate, which spares it reference counts on every array passed."""
    register_step(function, always_inline=False)
    return function


def inline(function: Function) -> Function:
    """Makes a step so small that passing its arguments would cost more than its work."""
    register_step(function, always_inline=True)
    return function
