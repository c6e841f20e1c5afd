"""Marks as `slow` the tests that need a browser, a server, further processes, a real city or many solves.

Other long tests carry the marker themselves.
"""

import pytest

SLOW_PATHS = (
    "tests/access/",
    "tests/browser/",
    "tests/extension/",
    "tests/faults/",
    "tests/jobs/test_released.py",
    "tests/scheduling/engine/day_cost/test_against_the_scorer.py",
    "tests/scheduling/engine/methods/colgen/thesis_pricing/",
    "tests/scheduling/engine/methods/milp/",
    "tests/scheduling/engine/methods/reduction/",
    "tests/scheduling/engine/methods/test_least_cost.py",
    "tests/turnus/backup/",
    "tests/turnus/base/test_jit.py",
    "tests/turnus/base/test_other_cpu.py",
    "tests/turnus/cli/",
    "tests/turnus/server/",
)
SLOW_FILES = {"test_access.py", "test_migrations.py", "test_reference_feeds.py", "test_warm_up.py"}
SLOW_FIXTURES = {"chromium", "migrated_database", "page", "server"}


def pytest_itemcollected(item):
    is_slow = item.nodeid.startswith(SLOW_PATHS) or item.path.name in SLOW_FILES
    if is_slow or not SLOW_FIXTURES.isdisjoint(item.fixturenames):
        item.add_marker(pytest.mark.slow)
