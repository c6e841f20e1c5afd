"""How the tests are shared out among pytest-xdist's workers. A run in one process keeps its usual order."""

import pytest

from turnus.base.cores import available_cores

MOST_WORKERS = 4  # each may run a server with five processes and a browser
# A worker takes such a folder whole: it compiles one family of kernels, or starts its servers, once.
KEPT_TOGETHER = ("tests/scheduling/engine/", "tests/routing/", "tests/faults/")
# The two families compile side by side, and tests without kernels fill the wait for the slower. Then come the long
# tests, whose servers find the kernels ready. All the rest are short, so the workers end together.
FIRST = (
    "tests/scheduling/engine/",
    "tests/routing/",
    "tests/operators/",
    "tests/jobs/",
    "tests/imports/",
    "tests/faults/",
    "tests/browser/",
    "tests/turnus/server/",
)


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    return min(available_cores(), MOST_WORKERS)


def pytest_itemcollected(item):
    for folder in KEPT_TOGETHER:
        if is_worker(item.config) and item.nodeid.startswith(folder):
            item.add_marker(pytest.mark.xdist_group(folder.split("/")[-2]))


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    if is_worker(config):
        items.sort(key=turn_of)


def turn_of(item):
    return next((turn for turn, folder in enumerate(FIRST) if item.nodeid.startswith(folder)), len(FIRST))


def is_worker(config):
    return hasattr(config, "workerinput")
