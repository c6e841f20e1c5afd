from itertools import count
from types import SimpleNamespace

import pytest


@pytest.fixture
def counted_clock(monkeypatch):
    """A millisecond passes with each look at the clock, so that a search does the same work on any machine."""
    ticks = count()
    monkeypatch.setattr("routing.common.control.time", SimpleNamespace(monotonic=lambda: next(ticks) / 1000))
