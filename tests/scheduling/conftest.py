import pytest

from tests.scheduling.scenarios import small_feed


@pytest.fixture
def feed(operator):
    return small_feed(operator)
