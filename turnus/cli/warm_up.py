"""`turnus warm-up`."""

import time

from turnus.base.errors import InputError
from turnus.cli.output import say


def warm_up() -> None:
    """Compile every solver now, so that no later command has to."""
    from turnus.base.cache_folder import cache_folder, is_writable
    from turnus.base.compiling import Compilation
    from turnus.kernels import ALL_KERNELS

    if not is_writable():
        raise InputError(f"cannot write to {cache_folder()}; set NUMBA_CACHE_DIR to a folder that you can write to")
    began = time.monotonic()
    with Compilation(ALL_KERNELS) as compilation:
        if missing := len(ALL_KERNELS) - compilation.done:
            say(f"Compiling {missing} of the {len(ALL_KERNELS)} parts of the solvers.")
        compilation.load()
    say(f"The solvers are ready in {cache_folder()} ({time.monotonic() - began:.0f} s).")
