"""Keeps the released name of an argument working after it is renamed."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")


def renamed_arguments(**present_names: str) -> Callable[[Callable[Arguments, Returned]], Callable[Arguments, Returned]]:
    """Returns a decorator by which a function also takes each `old="present"` keyword under its old name."""

    def decorate(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
        @wraps(function)
        def call(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Returned:
            for old, present in present_names.items():
                if old in keywords and present not in keywords:
                    keywords[present] = keywords.pop(old)
            return function(*arguments, **keywords)

        return call

    return decorate
