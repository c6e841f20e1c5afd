"""The kernel cache, and the compiling of groups. A small package stands in for an install of Turnus."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from scheduling.engine.annealing.anneal import anneal
from tests.full_disk import on_linux
from turnus.base.jit.fingerprint import fingerprint

ROOT = Path(__file__).parents[3]
STEPS = """
from turnus.base.jit import step

FACTOR = 2

@step
def scaled(number, offset=0):
    return FACTOR * number + offset
"""
KERNEL = """
from demo import scaled
from turnus.base.jit import kernel

@kernel
def answer(number):
    return scaled(number, offset=1) + scaled(1)
"""
RUN = "from demo.kernel import answer; print(answer(20), sum(answer.stats.cache_hits.values()))"


@pytest.fixture
def install(tmp_path):
    package = tmp_path / "first" / "demo"
    package.mkdir(parents=True)
    (package / "__init__.py").write_text("from demo.steps import scaled")
    (package / "steps.py").write_text(STEPS)
    (package / "kernel.py").write_text(KERNEL)
    return package.parent


def run(install, cache, code=RUN):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(cache), "PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-c", code]
    return subprocess.run(command, cwd=install, env=environment, capture_output=True, text=True, check=True)


def test_a_second_install_finds_the_kernels_of_the_first_unless_a_step_differs(install, tmp_path):
    assert run(install, tmp_path / "cache").stdout == "43 0\n"
    second = shutil.copytree(install, tmp_path / "second", ignore=shutil.ignore_patterns("__pycache__"))
    (second / "demo" / "steps.py").write_text("# A new comment.\n" + STEPS)
    assert run(second, tmp_path / "cache").stdout == "43 1\n"
    (second / "demo" / "steps.py").write_text(STEPS.replace("= 2", "= 30"))  # which the kernel reaches by a re-export
    assert run(second, tmp_path / "cache").stdout == "631 0\n"
    assert not list(tmp_path.glob("*/demo/**/*.nb?"))


def test_a_cache_that_cannot_be_written_is_named_and_fails_nothing(install, tmp_path):
    (tmp_path / "file").touch()
    done = run(install, tmp_path / "file" / "cache")
    assert done.stdout == "43 0\n"
    assert "Set NUMBA_CACHE_DIR" in done.stderr


@on_linux
@pytest.mark.slow
def test_a_full_disk_gives_a_warning_and_the_group_does_not_count_as_compiled(install, tmp_path):
    (install / "demo" / "group.py").write_text("from demo.kernel import answer\ndef run(): print(answer(20))")
    code = (
        "import resource, sys\n"
        "sys.dont_write_bytecode = True\n"  # Python would keep what the limit has cut short
        "from turnus.base.compiling import Compilation\n"
        "resource.setrlimit(resource.RLIMIT_FSIZE, ({0}, {0}))\n"
        "Compilation(['demo.group:run']).load()"
    )
    done = run(install, tmp_path / "cache", code.format(100))
    assert (done.stdout, "Cannot keep the compiled solver" in done.stderr) == ("43\n", True)
    assert "Traceback" not in done.stderr
    assert not list(tmp_path.glob("cache/*.ready"))
    run(install, tmp_path / "cache", code.format(10**9))
    assert len(list(tmp_path.glob("cache/*.ready"))) == 1


def test_a_damaged_cache_is_compiled_again_and_mended(install, tmp_path):
    run(install, tmp_path / "cache")
    for path in (tmp_path / "cache").rglob("*.nb?"):
        path.write_bytes(b"")
    assert [run(install, tmp_path / "cache").stdout for _ in range(2)] == ["43 0\n", "43 1\n"]


def test_the_annealer_has_the_same_fingerprint_in_another_process(install, tmp_path):
    code = (
        "from scheduling.engine.annealing.anneal import anneal\n"
        "from turnus.base.jit.fingerprint import fingerprint\n"
        "print(fingerprint(anneal))"
    )
    assert run(install, tmp_path / "cache", code).stdout.strip() == fingerprint(anneal)
