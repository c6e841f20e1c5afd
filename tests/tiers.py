"""Marks as `slow` the tests that need a browser or a server. Other long tests carry the marker themselves."""

import pytest

SLOW_FOLDERS = ("tests/browser/", "tests/faults/")
SLOW_FIXTURES = {"chromium", "migrated_database", "page", "server"}


def pytest_itemcollected(item):
    if item.nodeid.startswith(SLOW_FOLDERS) or not SLOW_FIXTURES.isdisjoint(item.fixturenames):
        item.add_marker(pytest.mark.slow)
