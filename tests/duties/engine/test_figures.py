import pytest

from duties.engine.figures import FIGURE_BY_KEY, figures_in, summary_of
from duties.engine.verify import result_of
from tests.duties.night_duties import night_duties


def test_the_figures_of_a_plan_worked_out_on_paper():
    summary = summary_of(night_duties()[0])
    minutes = {"paid": 310, "work": 210, "driving": 160, "top_up": 95, "overtime": 5, "overtime_premium": 5}
    assert {key: summary[f"{key}_hours"] * 60 for key in minutes} == pytest.approx(minutes, abs=0.05)
    assert summary["duties_by_type"] == {"Early": 1, "Split": 0, "Other": 2}
    assert (summary["status"], summary["uncovered"], summary["uncovered_hours"]) == ("partial", 1, 1)
    assert (summary["cost"], summary["gap_percent"]) == (310, 20)
    assert FIGURE_BY_KEY["driven_percent"].text(summary) == "51.6%"


def test_a_plan_of_no_duties_and_no_bound_lacks_those_figures():
    summary = summary_of(result_of(night_duties()[0].problem, ()))
    lacking = FIGURE_BY_KEY.keys() - {figure.key for figure in figures_in(summary)}
    assert lacking == {"driven_percent", "lower_bound", "gap_percent"}
