"""Lets kernels call a Python function, which gets its machine code only as a part of them.

Numba's own `register_jitable` optimises and assembles every function together with all that it calls, so the steps at
the bottom of a deep search are compiled dozens of times. That was three quarters of the time to compile a solver.
"""

import inspect
from collections.abc import Callable
from functools import cache
from typing import Any

import numba
from numba.core import codegen, compiler, registry, types
from numba.core.typing import templates
from numba.extending import lower_builtin


class _StepLibrary(codegen.JITCodeLibrary):
    """Holds a step's LLVM code as it is, for a kernel to link and optimise."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


def register_step(function: Callable[..., Any], *, always_inline: bool) -> None:
    """Teaches Numba the function's types and how to call it. It is compiled once for each set of argument types."""
    parameters = inspect.signature(function)

    @cache
    def compiled(arguments: tuple[Any, ...]) -> Any:
        return _compile(function, arguments, always_inline)

    class Typing(templates.AbstractTemplate):
        key = function

        def generic(self, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
            given = parameters.bind(*arguments, **keywords).arguments
            every = (
                types.unliteral(given[name]) if name in given else numba.typeof(parameter.default)
                for name, parameter in parameters.parameters.items()
            )
            return compiled(tuple(every)).signature.replace(pysig=parameters)

    templates.infer_global(function, types.Function(Typing))

    @lower_builtin(function, types.VarArg(types.Any))
    def call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        step = compiled(signature.args)
        context.add_linking_libs([step.library])
        return context.call_internal(builder, step.fndesc, signature, arguments)


def _compile(function: Callable[..., Any], arguments: tuple[Any, ...], always_inline: bool) -> Any:
    flags = compiler.Flags()
    flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
    flags.nrt, flags.error_model, flags.forceinline = False, "numpy", always_inline
    typing, target = registry.cpu_target.typing_context, registry.cpu_target.target_context
    library = _StepLibrary(target.codegen(), function.__qualname__)
    return compiler.compile_extra(typing, target, function, arguments, None, flags, {}, library)
