import numpy as np
import pytest

from roads.arrival import arrival_time
from roads.travel import Travel
from turnus.base.control import Control
from turnus.base.errors import InputError

HOUR = 3600
# A run takes an hour before 08:00, and two hours from then until midnight.
TRAVEL = Travel(np.ones((1, 1)), np.array([[[HOUR]], [[2.0 * HOUR]]]), np.array([0.0, 8 * HOUR]))


@pytest.mark.parametrize(("leaves", "arrives"), [(6, 7), (7.5, 9), (9, 11), (23, 24.5), (31.5, 33), (-1, 0.5)])
def test_a_run_changes_speed_where_a_period_ends(leaves, arrives):
    assert arrival_time(TRAVEL, 0, 0, leaves * HOUR) == pytest.approx(arrives * HOUR)


def test_a_search_reports_its_best_and_stays_stopped():
    seen = []
    control = Control(600, seen.append, should_stop=lambda: True)
    control.improved(12.5, lambda: "result")
    assert (control.goes_on(), control.goes_on()) == (False, False)
    assert [(moment.best, moment.best_result()) for moment in seen] == [(12.5, "result")]


def test_a_time_limit_must_be_positive():
    with pytest.raises(InputError, match="positive number of seconds"):
        Control(0)
