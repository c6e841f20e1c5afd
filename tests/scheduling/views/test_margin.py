"""The margin as a page, a report section, a file and an API list."""

import csv
import io
from dataclasses import replace

import pytest

from operators.models import Role
from scheduling.charts.margin import consumption_chart, delay_chart, margin_section
from scheduling.charts.margin_wording import verdict
from scheduling.engine.margin import block_margins
from scheduling.engine.schedule import Schedule
from scheduling.models import Run
from tests.api.conftest import Caller, refusal
from tests.scheduling.engine.margin.cases import lunch_break
from tests.scheduling.markup import Markup
from tests.scheduling.night_line import night_line
from tests.scheduling.scenarios import queued_run


@pytest.fixture
def run(solve, operator):
    return solve(seasons=[operator.seasons.get(name="winter")]).runs.get()


@pytest.fixture
def caller(operator, django_user_model):
    return Caller(operator.memberships.create(user=django_user_model.objects.create_user("script"), role=Role.VIEWER))


@pytest.mark.parametrize(
    ("by", "column"), [("consumption", "extra_consumption_percent"), ("turn", "turn_delay_seconds")]
)
def test_the_page_and_the_api_rank_every_block_alike(as_viewer, caller, run, url, by, column):
    rows = caller.items(f"/runs/{run.pk}/margin", by=by)
    figures = [row[column] for row in rows if row[column] is not None]
    assert (len(rows), figures) == (run.vehicles, sorted(figures))
    page = Markup(as_viewer.get(url("margin", run.pk), {"by": by}).text)
    assert [link["href"] for link in page.all("a") if "/blocks/" in link["href"]] == [
        url("block", run.pk, run.blocks.get(name=row["block_id"]).number) for row in rows
    ]
    assert len(page.all("figure", "margin-chart")) == 2


def test_the_file_has_the_rows_of_the_api(as_owner, as_outsider, caller, run, url):
    address = url("result_file", run.pk, "margin.csv")
    assert address in as_owner.get(url("margin", run.pk), {"by": "nonsense"}).text
    rows = caller.items(f"/runs/{run.pk}/margin")
    assert list(csv.DictReader(io.StringIO(as_owner.get(address).content.decode("utf-8-sig")))) == [
        {column: "" if cell is None else str(cell) for column, cell in row.items()} for row in rows
    ]
    assert as_outsider.get(url("margin", run.pk)).status_code == 404


def test_a_run_without_a_schedule_says_why(as_owner, caller, feed, url):
    run = queued_run(feed)
    assert "still going" in as_owner.get(url("margin", run.pk)).text
    refusal(caller.get(f"/runs/{run.pk}/margin"), 409)
    Run.objects.update(status="failed", error="it broke")
    assert "failed before it had a schedule" in as_owner.get(url("margin", run.pk)).text


def test_the_charts_count_the_blocks_that_fail():
    """Both tolerate 8.3%. The first has 10 minutes before the second needs the plug, and the second has 40."""
    margins = block_margins(*lunch_break(second_bus_at=7.5))
    tips = [band["data-tip"] for band in Markup(consumption_chart(margins) + delay_chart(margins)).all("rect")]
    assert {
        "Extra consumption: +8%\nRun flat: 0 of 2",
        "Extra consumption: +8.4%\nRun flat: 2 of 2",
        "Delay to one trip: 8 min\nRun flat: 0 of 2\nLeave late: 0 of 2",
        "Delay to one trip: 12 min\nRun flat: 1 of 2\nLeave late: 0 of 2",
    } <= {*tips}
    assert verdict(margins) == [
        "With no delays, the blocks tolerate 8.3% more consumption: block B1 runs flat first.",
        "A delay of over 10 min to the 07:00 arrival of route 1 runs block B1 flat.",
        "A delay of over 1 h at the tightest turn makes the next trip leave late in 2 of 2 blocks.",
        "Each figure varies one thing, with all else on plan. Several at once may leave less margin.",
    ]


def test_the_report_links_to_its_blocks_and_keeps_names_as_text():
    result = night_line(route="<script>")
    section = Markup(margin_section(result))
    assert [link["href"] for link in section.all("a")] == ["#block-1", "#block-2"]
    assert (section.all("script"), "<script>" in "".join(section.texts)) == ([], True)
    assert margin_section(replace(result, schedule=Schedule(()))) == ""
