"""The pages of the sets of rules."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from duties.engine.rule_sets import EUROPEAN, RULE_SETS
from duties.engine.rules import DutyType, RequiredRest
from duties.engine.rules_file import parse_rules
from duties.services.rule_sets import save_rules
from tests.scheduling.markup import Markup
from tests.scheduling.scenarios import queued_run, small_feed

pytestmark = pytest.mark.slow


@pytest.fixture
def base(operator):
    return f"/o/{operator.slug}/duty-rules/"


@pytest.fixture
def ours(operator):
    return save_rules(operator, EUROPEAN.model_copy(update={"name": "Ours"}))


def as_shown(response):
    """Returns what a browser would post for the page's form."""
    data, select = {"note": [response.context["form"]["note"].value()]}, None
    for tag, attributes in Markup(response.text).elements:
        if tag == "select":
            select = data.setdefault(attributes["name"], [])
        elif tag == "option" and "selected" in attributes:
            select.append(attributes["value"])
        elif tag == "input" and (attributes["type"] != "checkbox" or "checked" in attributes):
            unset = "on" if attributes["type"] == "checkbox" else ""
            data.setdefault(attributes["name"], []).append(attributes.get("value", unset))
    return data


@pytest.mark.parametrize("key", RULE_SETS)
def test_a_copy_that_is_saved_as_shown_has_every_rule_of_its_example(as_owner, operator, base, key):
    address = f"{base}{key}/copy/"
    as_owner.post(address, as_shown(as_owner.get(address)))
    example = RULE_SETS[key]
    assert operator.duty_rule_sets.get().rules == example.model_copy(update={"name": f"{example.name} (2)"})


def test_tables_and_types_are_edited_and_a_doubtful_rule_is_named(as_owner, base, ours):
    address = f"{base}{ours.key}/"
    changes = {
        "limits.work": "10",
        "pay.overtime_after": "",
        **{f"breaks.patterns_{n}": cells for n, cells in enumerate((["", "10"], ["", ""], ["", "20"], ["", ""]))},
        **{f"rests.required_{n}": cells for n, cells in enumerate((["300", ""], ["20", ""], ["True", ""]))},
        "types-0-DELETE": "on",
        **{"types-2-name": "Late", "types-2-signs_off_from": "25:30", "types-2-most_share": "12.5", "types-2-ORDER": 0},
        "types-3-name": "Last",
    }
    page = as_owner.post(address, as_shown(as_owner.get(address)) | changes, follow=True)
    ours.row.refresh_from_db()
    rules = ours.row.rules
    assert (rules.breaks.patterns, rules.pay.overtime_after) == (((10, 20),), None)
    assert rules.rests.required == (RequiredRest(work=300, rest=20, inclusive=True),)
    assert rules.types[0] == DutyType(name="Late", signs_off_from=1530, most_share=0.125)
    assert rules.types[1:] == (DutyType(name="Straight"), DutyType(name="Last"))
    assert "limits.work: 10" in page.text
    assert as_shown(page)["types-0-signs_off_from"] == ["25:30"]


@pytest.mark.parametrize(
    ("name", "typed", "cause"),
    [
        ("name", ["Austrian"], "already a set of rules"),
        ("limits.driving", [""], "required"),
        ("weights.paid", ["0"], "greater than 0"),
        ("breaks.patterns_0", ["45", "0", ""], "Row 2, Break 1"),
        ("types-2-signs_on_from", ["noon"], "such as 05:30"),
    ],
)
def test_an_error_is_beside_its_field_and_nothing_typed_is_lost(as_owner, base, ours, name, typed, cause):
    address = f"{base}{ours.key}/"
    sent = as_shown(as_owner.get(address)) | {"limits.spread": ["700"], "types-2-name": ["Late"], name: typed}
    page = as_owner.post(address, sent)
    assert cause in page.text.partition(f'id="id_{name.removesuffix("_0")}_error"')[2].partition("</p>")[0]
    assert as_shown(page) | {"csrfmiddlewaretoken": ""} == sent | {"csrfmiddlewaretoken": ""}
    ours.row.refresh_from_db()
    assert ours.row.rules == ours.rules


def test_an_example_can_be_read_and_downloaded_but_not_changed(as_owner, operator, base):
    page = as_owner.get(f"{base}european/")
    assert "not legal advice" in page.text
    assert "disabled" in Markup(page.text).all("fieldset", "plain")[0]
    assert parse_rules(as_owner.get(f"{base}european/rules.json").content, "rules.json") == EUROPEAN
    assert as_owner.post(f"{base}european/", as_shown(page) | {"name": "Mine"}).url == f"{base}european/copy/"
    assert as_owner.post(f"{base}european/delete/").status_code == 404
    assert not operator.duty_rule_sets.exists()


def test_an_uploaded_file_is_a_further_set_and_a_bad_one_is_explained(as_owner, operator, base, ours):
    def upload(content):
        return as_owner.post(f"{base}upload/", {"file": SimpleUploadedFile("ours.json", content)}, follow=True).text

    assert "Saved “Ours (2)”" in upload(as_owner.get(f"{base}{ours.key}/rules.json").content)
    assert "did you mean" in upload(b'{"limits": {"drivng": 500}}')
    assert "up to 1 MB" in upload(b" " * (2**20 + 1))
    assert [row.content for row in operator.duty_rule_sets.all()] == [ours.row.content] * 2


def test_deleting_keeps_the_way_back_to_the_run(as_owner, operator, base, ours):
    run = queued_run(small_feed(operator))
    page = as_owner.post(f"{base}{ours.key}/delete/?run={run.pk}", follow=True)
    assert not operator.duty_rule_sets.exists()
    assert f"/runs/{run.pk}/duties/" in page.text
    assert as_owner.get(base, {"run": "9" * 30}).status_code == 200
