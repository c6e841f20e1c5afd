import os

import pytest

from turnus.base import cores
from turnus.base.cores import CoreShare


@pytest.fixture(autouse=True)
def five_cores(monkeypatch):
    monkeypatch.setattr(cores, "available_cores", lambda: 5)


def test_solves_divide_the_cores_and_get_them_back(tmp_path):
    with CoreShare(tmp_path) as first:
        with CoreShare(tmp_path) as second:
            assert sorted([first.cores(), second.cores()]) == [2, 3]
        assert first.cores() == 5


def test_every_solve_keeps_one_core(tmp_path):
    shares = [CoreShare(tmp_path).__enter__() for _ in range(7)]
    assert [share.cores() for share in shares] == [1] * 7


def test_a_killed_solve_stops_counting(tmp_path):
    CoreShare(tmp_path).__enter__()
    (marker,) = tmp_path.glob("*/*")
    os.utime(marker, (0, 0))
    with CoreShare(tmp_path) as share:
        assert share.cores() == 5
    assert list(tmp_path.glob("*/*")) == []
