import pytest
from django.utils.safestring import SafeString

from scheduling.charts.battery import block_detail
from scheduling.charts.blocks import block_gantt
from scheduling.charts.chargers import charger_gantt
from scheduling.charts.comparison import comparison_chart, comparison_table
from scheduling.charts.progress import progress_chart
from scheduling.charts.scale import number_scale, time_scale
from scheduling.summaries.figures import run_figures
from tests.scheduling.markup import Markup
from tests.scheduling.night_line import night_line


def test_battery_curve_lies_between_its_floor_and_ceiling():
    result = night_line()
    chart = Markup(block_detail(result.problem, result.schedule.blocks[0]))
    heights = [int(point.split(",")[1]) for point in chart.all("polyline")[0]["points"].split()]
    assert [100 - height / 10 for height in heights] == [100, 95, 95, 35, 35, 85, 85, 25, 25, 20]
    assert (chart.all("line", "ceiling")[0]["y1"], chart.all("line", "floor")[0]["y1"]) == ("0.00%", "90.00%")
    assert chart.texts[-7:] == ["24:40", "24:50", "Pull-in", "Square → Garáž", "5.0", "-5.0", "20.0"]


def test_progress_marks_only_changes():
    chart = Markup(progress_chart([(0, None, None), (1, 31, 28), (2, 31, 28), (3, 29, 28), (4, 29, 28)]))
    tips = [dot["data-tip"] for dot in chart.all("circle", "fleet")]
    assert tips == ["Best fleet: 31\nafter 1.0 s", "Best fleet: 29\nafter 3.0 s"]


@pytest.mark.parametrize(("points", "dots"), [([], 0), ([(0, None, None)], 0), ([(0, None, 0)], 1)])
def test_progress_can_be_drawn_from_the_first_moment(points, dots):
    assert len(Markup(progress_chart(points)).all("circle")) == dots


def test_comparison_shows_runs_in_the_order_given():
    spring = run_figures(night_line())
    runs = [spring, spring.model_copy(update={"label": "Cold", "vehicles": 4})]
    table = Markup(comparison_table(runs, ["/runs/1"]))
    assert table.texts[:3] == ["Run", "spring", "Cold"]
    assert table.texts[table.texts.index("Buses") :][1:3] == ["2", "4"]
    assert table.all("a") == [{"href": "/runs/1"}]
    assert [bar["width"] for bar in Markup(comparison_chart(runs)).all("rect")[:2]] == ["50.00%", "100.00%"]


@pytest.mark.parametrize(("low", "high"), [(0, 0), (27, 31), (-600, 89_400), (0, 62 * 86_400)])
@pytest.mark.parametrize("make", [number_scale, time_scale])
def test_scales_cover_their_range_in_few_steps(make, low, high):
    scale = make(low, high)
    assert 0 <= scale.share(low) <= scale.share(high) <= 1
    assert 1 <= scale.steps <= 28


def test_names_stay_text_and_charts_need_no_inline_style_or_script():
    name = '"><img src=x onerror=alert(1)>'
    result = night_line(name=name, route=name, trip=name)
    problem, schedule, runs = result.problem, result.schedule, [run_figures(result, name)]
    for html in (
        block_gantt(problem, schedule),
        charger_gantt(problem, schedule),
        block_detail(problem, schedule.blocks[0]),
        comparison_table(runs),
        comparison_chart(runs),
    ):
        chart = Markup(html)
        assert isinstance(html, SafeString)
        assert name in chart.texts
        assert not {"img", "script", "style"} & {tag for tag, _ in chart.elements}
        assert not [key for _, keys in chart.elements for key in keys if key.startswith(("on", "style"))]
