"""The entry point, with a real search."""

import pytest

from duties.engine.feedback import Saving, plan_duties
from duties.engine.verify import verify as verify_duties
from scheduling.engine.locks import Locks
from scheduling.engine.model.costs import PLACEHOLDER_COSTS, Costs
from scheduling.engine.schedule import Schedule
from scheduling.engine.verify import verify
from tests.duties.engine.feedback.days import PLAIN, crossing_deadheads, is_cut_from, trips_of
from turnus.base.errors import InputError

pytestmark = pytest.mark.slow
AMPLE = 30  # seconds; the search ends by itself on so small a day


def suited(problem, schedule, **options):
    return plan_duties(problem, schedule, PLAIN, None, AMPLE, suit_blocks=True, **options)


def test_without_suit_blocks_the_schedule_stays_and_progress_gives_the_same_type():
    (problem, given), moments = crossing_deadheads(), []
    planned = plan_duties(problem, given, PLAIN, None, AMPLE, on_progress=moments.append)
    assert (planned.schedule, planned.saving) == (given, None)
    assert is_cut_from(planned.result, problem, given)
    assert all(moment.best_result()[1:] == (given, None) for moment in moments if moment.best_result)


@pytest.mark.parametrize("cores", [1, 2])
def test_the_saving_is_that_of_the_swap(cores):
    problem, given = crossing_deadheads()
    result, schedule, saving = suited(problem, given, cores=lambda: cores)
    assert trips_of(schedule) == {"X": ("x1", "y2"), "Y": ("y1", "x2")}
    assert verify(problem, schedule) == []
    assert is_cut_from(result, problem, schedule)
    assert verify_duties(result.problem, result.plan) == []
    # Two buses at 100 and 20 km at 1, but not their paid hours. Two duties are each guaranteed three hours at 60.
    assert (saving.before.bus_cost, saving.before.driver_cost) == (220, 360)
    assert (saving.after.bus_cost, saving.after.driver_cost) == (200, 360)
    assert (saving.changed_blocks, saving.swaps, saving.placeholder_prices) == (("X", "Y"), 1, False)
    assert "saves 20 EUR a day (3.45%)" in saving.sentence()
    assert Saving.from_json(saving.to_json()) == saving


def test_locked_blocks_come_back_as_they_are_with_no_saving():
    problem, given = crossing_deadheads()
    _, schedule, saving = suited(problem, given, locks=Locks(blocks={"X"}))
    assert schedule is given
    assert (saving.after, saving.changed_blocks) == (saving.before, ())
    assert "the blocks are unchanged" in saving.sentence()


@pytest.mark.parametrize("prices", [None, Costs(empty_km=1)])
def test_a_missing_price_of_a_paid_hour_is_a_placeholder_and_says_so(prices):
    saving = suited(*crossing_deadheads(prices=prices)).saving
    assert saving.paid_hour == PLACEHOLDER_COSTS.paid_hour
    assert saving.sentence().endswith("The prices are placeholders.")


@pytest.mark.parametrize("cores", [1, 2])
def test_a_cancel_at_the_start_still_gives_legal_duties(cores):
    problem, given = crossing_deadheads()
    result, schedule, saving = suited(problem, given, should_stop=lambda: True, cores=lambda: cores)
    assert is_cut_from(result, problem, schedule)
    assert result.uncovered == ()
    assert saving.money >= 0


def test_a_cancel_keeps_the_saving_that_progress_has_shown(monkeypatch):
    monkeypatch.setattr("turnus.base.control.REPORT_SECONDS", 0)
    shown = []

    def note(progress):
        if progress.best_result and (planned := progress.best_result()).saving.swaps:
            shown.append(planned)

    planned = suited(*crossing_deadheads(), on_progress=note, should_stop=lambda: bool(shown))
    assert planned.schedule == shown[0].schedule
    assert planned.saving.after.total <= shown[0].saving.after.total < planned.saving.before.total


def test_an_error_in_a_callback_ends_both_searches():
    def fail(_):
        raise InputError("gone")

    with pytest.raises(InputError, match="gone"):
        suited(*crossing_deadheads(), on_progress=fail)


def test_a_schedule_without_blocks_has_no_duties():
    result, _, saving = suited(crossing_deadheads()[0], Schedule(()))
    assert (result.duties, saving.money) == ((), 0)
