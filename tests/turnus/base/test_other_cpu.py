"""The Docker image is built on one CPU and may run on another."""

import os
import re
import subprocess
import sys

import pytest

SCRIPT = """
import sys
from llvmlite import binding
binding.get_host_cpu_name = lambda: sys.argv[1]
from turnus.base.compiling import _version
from turnus.base.jit import kernel

@kernel
def double(number):
    return 2 * number

double(1)
print(_version("roads"), len(double.stats.cache_hits))
"""


@pytest.mark.slow
def test_the_images_setting_lets_another_cpu_use_the_compiled_kernels(tmp_path, pytestconfig):
    root = pytestconfig.rootpath
    settings = dict(re.findall(r"^ENV (NUMBA_\w+)=(\S+)", (root / "Dockerfile").read_text(), re.MULTILINE))
    environment = os.environ | settings | {"NUMBA_CACHE_DIR": str(tmp_path), "PYTHONPATH": str(root)}
    (tmp_path / "script.py").write_text(SCRIPT)
    built, run = (
        subprocess.check_output([sys.executable, tmp_path / "script.py", cpu], env=environment, text=True).split()
        for cpu in ("haswell", "znver3")
    )
    assert (built[1], run) == ("0", [built[0], "1"])
