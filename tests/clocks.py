"""Two ways to keep a test's result from depending on the machine's speed."""

from itertools import count
from types import SimpleNamespace

import pytest

# A time limit for a search that ends by its own rule in seconds. It only keeps a broken test from hanging.
AMPLE_SECONDS = 600


@pytest.fixture
def counted_clock(monkeypatch):
    """A millisecond passes whenever a routing search looks at the clock, so it does the same work on any machine."""
    ticks = count()
    monkeypatch.setattr("turnus.base.control.time", SimpleNamespace(monotonic=lambda: next(ticks) / 1000))
    monkeypatch.setattr("routing.tours.methods.auto.MOST_ROUNDS", 40)  # batches grow while they seem to be quick
