"""Keeps compiled kernels in one folder for each user, which every install of the same code shares."""

import logging
import pickle
from collections.abc import Callable
from contextlib import suppress
from functools import cache, cached_property
from typing import Any, Self

from numba.core import caching

from turnus.base.cache_folder import cache_folder
from turnus.base.jit.fingerprint import fingerprint

logger = logging.getLogger(__name__)


class _Locator(caching._CacheLocator):
    """Names a kernel's folder after its fingerprint, where Numba would use its file's path and date."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._folder = cache_folder() / fingerprint(function)

    @classmethod
    def from_function(cls, function: Callable[..., Any], file: str) -> Self:
        return cls(function)

    def get_cache_path(self) -> str:
        return str(self._folder)

    def get_source_stamp(self) -> str:
        return self._folder.name

    def get_disambiguator(self) -> str:
        return "kernel"


class _Format(caching.CompileResultCacheImpl):
    _locator_classes = [_Locator]


class _Files(caching.FunctionCache):
    _impl_class = _Format


class KernelCache(caching.NullCache):
    """A cache that cannot be read or written costs a compilation, and never fails a solve."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    @cached_property
    def _files(self) -> _Files:
        """It is made on first use, when the steps below the kernel in its module exist too."""
        return _Files(self._function)

    def load_overload(self, signature: Any, context: Any) -> Any:
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            return self._files.load_overload(signature, context)
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        try:
            with suppress(EOFError, pickle.UnpicklingError):
                return self._files.save_overload(signature, compiled)
            self._files.flush()  # its index was damaged
            self._files.save_overload(signature, compiled)
        except OSError as error:
            _warn_once(error.strerror)


@cache
def _warn_once(cause: str | None) -> None:
    logger.warning(
        "Cannot keep the compiled solver in %s (%s), so every start compiles it again. "
        "Set NUMBA_CACHE_DIR to a folder that you can write to.",
        cache_folder(),
        cause,
    )
