"""Tells one version of a kernel from another by what it computes, wherever it is installed.

Numba notices a change only in a kernel's own file. This follows the names that the kernel uses to every step and
constant that it can reach, so a move or a re-export cannot hide one, and a new comment does not compile it again.
"""

import hashlib
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

_COMPILER_SOURCE = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
_LIBRARIES = {*sys.stdlib_module_names, "numpy", "numba"}


def fingerprint(kernel: Callable[..., Any]) -> str:
    """Returns 16 hex digits that change whenever the kernel's machine code could."""
    digest = hashlib.sha256(_COMPILER_SOURCE)
    for part in _describe(kernel, (), set()):
        digest.update(part.encode() + b"\0")
    return digest.hexdigest()[:16]


def _describe(value: Any, attributes: tuple[str, ...], seen: set[FunctionType]) -> Iterator[str]:
    """Yields a text for each thing that the value reaches. `attributes` are the names that its user may look up."""
    value = getattr(value, "py_func", value)
    if isinstance(value, FunctionType | ModuleType) and _is_of_a_library(value):
        yield value.__name__
    elif isinstance(value, FunctionType):
        yield f"{value.__module__}.{value.__qualname__}"
        if value not in seen:
            seen.add(value)
            yield from _describe_code(value.__code__, value, seen)
            yield from _describe(value.__defaults__, (), seen)
    elif isinstance(value, ModuleType):
        for name in attributes:
            if name in vars(value) and vars(value)[name] is not value:
                yield from _describe(vars(value)[name], attributes, seen)
    elif isinstance(value, np.ndarray):
        yield f"{value.dtype} {value.shape} {value.tobytes().hex()}"
    elif isinstance(value, type):
        yield f"{value!r} {getattr(value, '_fields', '')} {getattr(value, '_field_defaults', '')}"
    else:
        yield repr(value)


def _describe_code(code: CodeType, function: FunctionType, seen: set[FunctionType]) -> Iterator[str]:
    yield f"{code.co_code.hex()} {code.co_names} {code.co_varnames}"
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _describe_code(constant, function, seen)
        elif constant is not function.__doc__:
            yield repr(constant)
    for name in code.co_names:
        if name in function.__globals__:
            yield from _describe(function.__globals__[name], code.co_names, seen)


def _is_of_a_library(value: FunctionType | ModuleType) -> bool:
    module = value.__name__ if isinstance(value, ModuleType) else value.__module__
    return module.partition(".")[0] in _LIBRARIES
