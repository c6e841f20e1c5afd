"""Every module and public name of a release can still be imported from where it was."""

import ast
import importlib
import io
import os
import pickle
import pkgutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

from turnus.base.released import TABLE, present_path

ROOT = Path(__file__).parents[3]
RELEASES = ["18918fa"]
PACKAGES = ["api", "imports", "operators", "routing", "scheduling", "sizing", "turnus"]


def sources_of(release):
    archive = subprocess.run(["git", "archive", release, *PACKAGES], cwd=ROOT, capture_output=True)
    if archive.returncode:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"this checkout lacks the commit {release}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        for file in files:
            if file.name.endswith(".py") and not file.name.endswith("__main__.py"):
                module = file.name.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
                yield module, ast.parse(files.extractfile(file).read())


def names_in(module):
    for node in module.body:
        match node:
            case ast.FunctionDef() | ast.ClassDef():
                yield node.name
            case ast.Assign() | ast.AnnAssign():
                stored = (part for part in ast.walk(node) if isinstance(getattr(part, "ctx", None), ast.Store))
                targets = getattr(node, "targets", None) or [node.target]
                inside = {id(part) for target in targets for part in ast.walk(target)}
                yield from (part.id for part in stored if isinstance(part, ast.Name) and id(part) in inside)
            case ast.ImportFrom():
                yield from (alias.name for alias in node.names if alias.asname == alias.name)


@pytest.mark.parametrize("release", RELEASES)
def test_every_released_module_and_name_is_found(release):
    released = {
        (module, name) for module, tree in sources_of(release) for name in names_in(tree) if not name.startswith("_")
    }
    assert len(released) > 1000
    assert (
        sorted((module, name) for module, name in released if not hasattr(importlib.import_module(module), name)) == []
    )


def test_every_row_of_the_table_leads_somewhere():
    for old, new in TABLE.items():
        if "." in old.partition(":")[2]:
            assert isinstance(pkgutil.resolve_name(old), property)
        else:
            assert pkgutil.resolve_name(old) is pkgutil.resolve_name(new)


def test_a_class_keeps_its_old_attributes():
    servable = pkgutil.resolve_name("scheduling.engine.servable:Servable")(None, ["a block"], ())
    assert servable.escorts == servable.seed_blocks == ["a block"]


def test_an_old_path_gives_the_present_module_itself():
    old = importlib.import_module("routing.service.problem")
    assert old.__name__ == present_path("routing.service.problem") == "routing.vrp.problem"
    assert pickle.loads(b"crouting.service.problem\nStop\n.") is old.Stop


@pytest.mark.parametrize("module", ["routing.roads.bands", "scheduling.engine.sites", "turnus.errors", "imports.text"])
def test_an_old_path_can_be_a_program_s_first_import(module):
    assert subprocess.run([sys.executable, "-c", f"import {module}"], cwd=ROOT).returncode == 0


def test_a_module_that_never_was_is_still_missing():
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module("routing.service.nothing")
