"""Keeps the import paths and names of earlier releases working, as `released.txt` lists them.

Every top-level package imports this module, so the table holds whichever of them a program starts with.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from operator import attrgetter
from pathlib import Path
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

_LINES = Path(__file__).with_suffix(".txt").read_text(encoding="utf-8").splitlines()
TABLE = dict(line.split(" -> ") for line in _LINES if line and not line.startswith("#"))
_MODULES_WITH_OLD_NAMES = {old.partition(":")[0] for old in TABLE if ":" in old}


def present_path(module: str) -> str:
    """Returns the path of a module today, after every move of it or of a package above it."""
    package = module
    while package:
        if package in TABLE:
            return present_path(TABLE[package] + module.removeprefix(package))
        package = package.rpartition(".")[0]
    return module


class _MovedModuleLoader(Loader):
    """Puts the present module itself under the old path, so that its classes and its state exist once."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(present_path(module.__name__))


class _OldNamesLoader(SourceFileLoader):
    """Gives a module its old names, each of which is looked up when it is first asked for, and its classes theirs."""

    def exec_module(self, module: ModuleType) -> None:
        def old_name(name: str) -> Any:
            target = TABLE.get(f"{module.__name__}:{name}")
            if target is None:
                raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
            return resolve_name(target)

        vars(module)["__getattr__"] = old_name
        super().exec_module(module)
        for old, new in TABLE.items():
            owner, _, name = old.partition(":")
            if owner == module.__name__ and "." in name:
                class_name, attribute = name.split(".")
                setattr(getattr(module, class_name), attribute, property(attrgetter(new)))


class _Finder(MetaPathFinder):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if present_path(name) != name:
            return ModuleSpec(name, _MovedModuleLoader())
        if name in _MODULES_WITH_OLD_NAMES and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _OldNamesLoader(name, spec.origin)
            return spec
        return None


sys.meta_path.insert(0, _Finder())
