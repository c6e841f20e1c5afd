"""What `test_one_place.py` checks in its copy of the source, which has further settings and figures."""

import csv
import io
import json
from dataclasses import replace

import pytest
from django.core.management import call_command
from django.urls import reverse
from openpyxl import load_workbook
from pytest_django.asserts import assertContains, assertNotContains

from jobs.attempt import Attempt
from scheduling.engine.model.problem_file import problem_from_dict, problem_to_dict
from scheduling.engine.model.settings import FEED_SETTINGS
from scheduling.exports.comparison import comparison_csv
from scheduling.exports.report import report_html
from scheduling.exports.workbook import schedule_xlsx
from scheduling.models import FrozenProblem, Run, Scenario
from scheduling.rules_file import read_rules
from scheduling.services.comparison import compared_figures
from scheduling.services.frozen import freeze, scenario_problem
from scheduling.services.results import store_result
from tests.api.conftest import Caller, refusal
from tests.scheduling.night_line import night_line
from tests.scheduling.scenarios import queued_scenario, small_feed
from tests.scheduling.views.test_scenario_pages import shown_values
from turnus.base.errors import InputError

WAGES = {"hourly": 308.625, "paid_break": 600, "money": "PLN"}
CHOSEN = {"min_layover_seconds": 30, "longest_wait": 900, "teams": [["1", "2"]], "wages": WAGES}
TYPED = {"min_layover_seconds": 30, "longest_wait": 900, "teams": '[["1", "2"]]', "wages": "on"}
TYPED |= {"wages.hourly": WAGES["hourly"], "wages.money": "PLN"}
PLAIN = problem_to_dict(night_line().problem)


@pytest.fixture
def feed(operator):
    return small_feed(operator)


@pytest.fixture
def api(operator):
    return Caller(operator.memberships.get())


@pytest.fixture
def url(operator):
    return lambda name, *args: reverse(f"scheduling:{name}", args=[operator.slug, *args])


def with_rules(tmp_path, problem, rules):
    (tmp_path / "rules.json").write_text(json.dumps(rules))
    return read_rules(tmp_path / "rules.json").applied_to(problem)


def test_the_problem_file_has_the_settings_that_are_used():
    problem = problem_from_dict(PLAIN | CHOSEN)
    assert (problem.settings.wages.money, problem.settings.teams) == ("PLN", (("1", "2"),))
    assert problem_to_dict(problem) == PLAIN | CHOSEN
    assert PLAIN.keys() & CHOSEN.keys() == {"min_layover_seconds"}
    assert replace(problem, min_layover_seconds=5).settings.entries() == CHOSEN | {"min_layover_seconds": 5}
    with pytest.raises(InputError, match="wages, hourly: input should be less than or equal to 500"):
        problem_from_dict(PLAIN | {"wages": {"hourly": 501}})


def test_the_rules_file_sets_amends_and_removes_them(tmp_path):
    problem = with_rules(tmp_path, night_line().problem, CHOSEN)
    assert problem.settings.entries() == CHOSEN
    amended = with_rules(tmp_path, problem, {"wages": {"hourly": 1}})
    assert amended.settings.entries() == CHOSEN | {"wages": WAGES | {"hourly": 1}}
    assert with_rules(tmp_path, problem, {"wages": None}).settings.wages is None
    with pytest.raises(InputError, match="wages has the unknown key 'hourley'; did you mean hourly"):
        with_rules(tmp_path, problem, {"wages": {"hourley": 1}})


def test_the_form_saves_shows_and_copies_them(as_owner, url, feed):
    page = as_owner.get(url("new_scenario"))
    plain = shown_values(page) | {"objective": "fleet"} | dict.fromkeys(FEED_SETTINGS, False)
    for text in ("Longest wait (s)", "At a stop.", "<summary>Wages", 'name="wages.hourly"', 'name="teams"'):
        assertContains(page, text)
    as_owner.post(url("new_scenario"), plain)
    assert Scenario.objects.get().other_settings == {}
    saved = as_owner.post(url("new_scenario"), plain | TYPED, follow=True)
    assertContains(saved, "<dt>Longest wait (s)</dt><dd>900</dd>")
    assertContains(saved, "Paid break (s): 600")
    as_owner.post(url("new_scenario"), shown_values(as_owner.get(url("copy_scenario", Scenario.objects.first().pk))))
    variant, original, _ = Scenario.objects.all()
    for scenario in (original, variant):
        assert scenario.settings.entries() == scenario_problem(scenario).settings.entries() == CHOSEN


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [("longest_wait", 59, "equal to 60"), ("wages.paid_break", 0, "greater than 0"), ("teams", "[1]", "Entry 1: ")],
)
def test_the_form_names_a_wrong_one(as_owner, url, feed, name, text, cause):
    values = shown_values(as_owner.get(url("new_scenario"))) | TYPED | {name: text}
    errors = as_owner.post(url("new_scenario"), values).context["form"].errors
    assert list(errors) == [name]
    assert cause in errors[name][0]


def test_the_api_takes_and_gives_them(api, feed):
    scenario = api.post("/scenarios", feed=feed.pk, **CHOSEN).json()
    assert {name: scenario[name] for name in CHOSEN} == CHOSEN
    plain = api.post("/scenarios", feed=feed.pk).json()
    assert [plain[name] for name in CHOSEN] == [0, None, [], None]
    assert list(refusal(api.post("/scenarios", feed=feed.pk, wages={"hourly": -1}), 422)["fields"]) == ["wages.hourly"]


def test_they_need_no_migration(db):
    call_command("makemigrations", "scheduling", check=True, dry_run=True)


def paid_result():
    return night_line(problem=problem_from_dict(PLAIN | {"wages": WAGES}))


def test_the_files_of_a_result_have_the_figure_if_the_result_has():
    def rows(result):
        return dict(load_workbook(io.BytesIO(schedule_xlsx(result)))["Summary"].values)

    paid, plain = paid_result(), night_line()
    assert paid.summary() == plain.summary() | {"wage_bill": 617.25}
    assert "wage_bill" not in plain.summary()
    assert rows(paid).items() - rows(plain).items() == {("Wage bill, PLN", 617.25)}
    assert "<dt>Wage bill</dt><dd><b>617.25 PLN</b>" in report_html(paid)
    assert "Wage bill" not in report_html(plain)


def finished_run(feed, result):
    scenario = queued_scenario(feed, seasons=[feed.operator.seasons.get(name="spring")])
    FrozenProblem.objects.filter(scenario=scenario).delete()
    freeze(scenario, result.problem)
    store_result(Attempt.claim(Run, scenario.runs.get().pk), result)
    scenario.runs.update(status="done")
    return scenario.runs.get()


def test_the_pages_and_the_api_have_the_figure_beside_a_run_stored_without_it(as_owner, api, url, feed):
    earlier, paid = finished_run(feed, night_line()), finished_run(feed, paid_result())
    del earlier.figures["wage_bill"], earlier.figures["wage_currency"]
    earlier.save()
    both = {"run": [earlier.pk, paid.pk]}
    assertContains(as_owner.get(paid.get_absolute_url()), "617.25 PLN")
    assertContains(as_owner.get(url("compare"), both), "Wage bill</th><td>–</td><td>617.25 PLN</td>")
    assertNotContains(as_owner.get(earlier.get_absolute_url()), "Wage bill")
    assertNotContains(as_owner.get(url("compare"), {"run": earlier.pk}), "Wage bill")
    assert api.get(f"/runs/{paid.pk}/result").json()["wage_bill"] == 617.25
    assert "wage_bill" not in api.get(f"/runs/{earlier.pk}/result").json()
    assert [run["wage_bill"] for run in api.items("/comparison", **both)] == [None, 617.25]
    table = csv.DictReader(io.StringIO(comparison_csv(compared_figures([earlier, paid]))))
    assert [row["wage_bill"] for row in table] == ["", "617.250"]
