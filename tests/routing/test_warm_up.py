"""After a package's `warm_up`, no real work compiles a kernel. Each check needs a process that has loaded none."""

import subprocess
import sys

import pytest

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("package", ["roads", "routing.vrp", "routing.tours"])
def test_warming_up_compiles_every_kernel_for_the_types_of_real_work(package, pytestconfig):
    command = [sys.executable, "-m", "tests.routing.warmed_up", package]
    ended = subprocess.run(command, cwd=pytestconfig.rootpath, capture_output=True, text=True)
    assert ended.returncode == 0, ended.stderr
