import math
import os
from types import SimpleNamespace

import pytest

from turnus.base import cgroups
from turnus.base.cores import available_cores

GB = 10**9
NO_LIMIT = 9223372036854771712  # as version 1 writes it


@pytest.fixture
def container(tmp_path, monkeypatch):
    """Lays out the kernel's files on a host of 64 cores and 100 GB, of which 50 are free."""
    monkeypatch.setattr(cgroups, "MEMBERSHIPS", tmp_path / "memberships")
    monkeypatch.setattr(cgroups, "MOUNTS", tmp_path)
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: range(64), raising=False)
    monkeypatch.setattr("psutil.virtual_memory", lambda: SimpleNamespace(total=100 * GB, available=50 * GB))

    def lay_out(memberships, files):
        for name, text in {"memberships": memberships, **files}.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(f"{text}\n")

    return lay_out


def limits():
    return available_cores(), cgroups.total_memory() / GB, cgroups.available_memory() / GB


def test_version_2_rounds_a_quota_up_and_counts_idle_file_cache_as_free(container):
    memory = {"memory.max": 4 * GB, "memory.current": 3 * GB, "memory.stat": f"anon 5\ninactive_file {GB}"}
    container("0::/", {"cpu.max": "150000 100000", **memory})
    assert limits() == (2, 4, 2)


def test_version_1_with_the_hosts_path_to_a_group_that_is_mounted_as_the_root(container):
    cpu = {"cpu/cpu.cfs_quota_us": 30000, "cpu/cpu.cfs_period_us": 100000}
    memory = {"memory/memory.limit_in_bytes": 4 * GB, "memory/memory.usage_in_bytes": 3 * GB}
    stat = {"memory/memory.stat": f"inactive_file 1\ntotal_inactive_file {2 * GB}"}
    container("4:memory:/docker/ab\n3:cpuset:/\n2:cpu,cpuacct:/docker/ab\n0::/", cpu | memory | stat)
    assert limits() == (1, 4, 3)


def test_the_tightest_group_above_holds(container):
    own = {"pod/own/cpu.max": "800000 100000", "pod/own/memory.max": "max"}
    container("0::/pod/own", own | {"pod/cpu.max": "300000 100000", "pod/memory.max": 6 * GB})
    assert limits() == (3, 6, 6)


@pytest.mark.parametrize(
    ("memberships", "files"),
    [
        ("0::/", {"cpu.max": "max 100000", "memory.max": "max"}),
        ("1:cpu:/", {"cpu/cpu.cfs_quota_us": -1, "cpu/cpu.cfs_period_us": 100000}),
        ("1:memory:/", {"memory/memory.limit_in_bytes": NO_LIMIT}),
        ("nonsense", {}),
    ],
)
def test_without_a_limit_the_host_counts(container, memberships, files):
    container(memberships, files)
    assert limits() == (64, 100, 50)


def test_a_system_without_control_groups_has_no_limit(container):
    assert (cgroups.core_limit(), limits()) == (math.inf, (64, 100, 50))
