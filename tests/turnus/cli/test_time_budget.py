import pytest

from scheduling.engine.result import Progress
from turnus.cli.time_budget import TimeBudget


@pytest.mark.parametrize(
    ("reading", "loading", "trips", "search"),
    [(2, 3, 0, 15), (2, 3, 10_000, 11.7), (2, 60, 0, 18), (30, 3, 0, 1)],
    ids=["reading and loading count", "so does writing", "compiling does not", "a second at least"],
)
def test_the_search_gets_what_is_left_of_twenty_seconds(reading, loading, trips, search):
    now = reading
    budget = TimeBudget(20, began=0, trips=trips, clock=lambda: now)
    for searched, spent in ((search - 0.1, False), (search + 0.1, True)):
        now = reading + loading + searched
        budget.note(Progress(searched, "Searching"))
        assert budget.is_spent() is spent
