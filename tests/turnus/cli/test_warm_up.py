import re
import subprocess
import sys
from pathlib import Path

import pytest

from turnus.cli import main

ROOT = Path(__file__).parents[3]
LIST_UNCOMPILED = """
import importlib, sys
from numba.core.dispatcher import Dispatcher
from turnus.cli.warm_up import warm_up

warm_up()
for module in map(importlib.import_module, sys.argv[1:]):
    for name, value in vars(module).items():
        if isinstance(value, Dispatcher):
            print("compiled" if value.signatures else "missed", module.__name__, name)
"""


def test_warm_up_reaches_every_kernel():
    packages = [path.parent for path in ROOT.glob("*/__init__.py") if path.parent.name != "tests"]
    sources = [path for package in packages for path in package.rglob("*.py")]
    with_kernels = [path for path in sources if re.search("^@kernel", path.read_text(encoding="utf-8"), re.MULTILINE)]
    modules = [".".join(path.relative_to(ROOT).with_suffix("").parts) for path in with_kernels]
    command = [sys.executable, "-c", LIST_UNCOMPILED, *modules]
    lines = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout.splitlines()
    assert [line for line in lines if line.startswith("missed")] == []
    assert sum(line.startswith("compiled") for line in lines) >= len(modules) > 15


def test_warm_up_refuses_a_cache_that_it_cannot_write(tmp_path, monkeypatch, capsys):
    (tmp_path / "file").touch()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "file" / "cache"))
    with pytest.raises(SystemExit) as ended:
        main(["warm-up"])
    assert ended.value.code == 2
    assert "set NUMBA_CACHE_DIR" in capsys.readouterr().err
