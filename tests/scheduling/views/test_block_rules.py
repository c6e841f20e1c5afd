"""The rules for blocks, from the form to the frozen problem, the Inputs card and a variant."""

import pytest
from django.db.models import F

from imports.models import TripLinks
from scheduling.engine.model.links import link_groups, stand_limits
from scheduling.engine.model.settings import FEED_SETTINGS
from scheduling.forms.route_lists import RouteListsField
from scheduling.models import Scenario
from scheduling.services.frozen import scenario_problem
from tests.scheduling.markup import Markup
from tests.scheduling.scenarios import small_feed
from tests.scheduling.views.test_scenario_pages import shown_values


def rows(name, *typed):
    return {f"{name}_{position}": column for position, column in enumerate(zip(*typed, strict=True))}


EVERYTHING = {
    "max_vehicles": 9,
    "recovery_minutes": 3,
    "recovery_share": 10,
    **rows("recovery_exceptions", ("2", "", "0", ""), ("", "", "", ""), ("1", "stop b", "", "25")),
    "stand_minutes": 60,
    **rows("stand_places", ("Stop A", "90")),
    "routes_together": "1,\r\n",
    "routes_alone": "2",
}


@pytest.fixture
def feed(operator):
    return small_feed(operator)


@pytest.fixture
def defaults(as_owner, url, feed):
    return shown_values(as_owner.get(url("new_scenario")))


def test_a_new_scenario_follows_the_feeds_own_rules_and_no_others(as_owner, url, defaults):
    as_owner.post(url("new_scenario"), defaults)
    assert Scenario.objects.get().other_settings.keys() == {"objective", "costs", *FEED_SETTINGS}


def test_the_closed_form_has_seven_folds_and_suggests_the_terminals(as_owner, url, feed):
    page = as_owner.get(url("new_scenario")).text
    assert page.partition('<div class="folds">')[2].count("<details") == 7
    assert '<datalist id="place-names"><option value="Stop A"></option><option value="Stop B">' in page


def test_every_rule_reaches_the_problem_and_is_shown_in_words(as_owner, url, defaults):
    page = as_owner.post(url("new_scenario"), defaults | EVERYTHING, follow=True).text
    problem = scenario_problem(Scenario.objects.get())
    trips, at = problem.trips, problem.trips.ids.index
    recovery = problem.ready - trips.arrival
    assert [recovery[at(trip)] for trip in ("1-A-6", "1-B-6", "2-A-6")] == [600, 240, 0]
    assert list(stand_limits(problem)[trips.origin[[at("1-A-6"), at("1-B-6")]]]) == [5400, 3600]
    assert link_groups(problem)[at("1-A-6")] != link_groups(problem)[at("2-A-6")]
    for words in (
        *("Least cost, with at most 9 buses", "the longer of 3 min and 10% of the running time", "Route 2: none"),
        *("Route 1 ending at stop b: 25% of the running time", "60 min away from the depot", "90 min at Stop A"),
        *("Only with each other: 1", "With no other route: 2", "Agencies are kept apart"),
    ):
        assert words in page


def test_a_variant_keeps_every_rule(as_owner, url, defaults):
    as_owner.post(url("new_scenario"), defaults | EVERYTHING)
    page = as_owner.get(url("copy_scenario", Scenario.objects.get().pk))
    values = shown_values(page)
    for tag, attributes in Markup(page.text).elements:
        if tag == "input" and attributes.get("name", "").startswith(("recovery_exceptions_", "stand_places_")):
            values.setdefault(attributes["name"], []).append(attributes.get("value", ""))
    as_owner.post(url("new_scenario"), values)
    variant, original = Scenario.objects.all()
    assert variant.settings == original.settings


@pytest.mark.parametrize(
    ("change", "field", "cause"),
    [
        ({"exact_vehicles": "on"}, "max_vehicles", "Give the number of buses"),
        ({"recovery_share": 120}, "recovery_share", "less than or equal to 100"),
        (rows("recovery_exceptions", ("", "", "5", "")), "recovery_exceptions", "Row 1 needs a route, a place"),
        (rows("recovery_exceptions", ("1", "", "", "")), "recovery_exceptions", "Row 1 needs minutes"),
        (rows("recovery_exceptions", ("1", "", "x", "")), "recovery_exceptions", "Row 1, Minutes: Enter a number"),
        (rows("recovery_exceptions", *[("1", "", "5", "")] * 2), "recovery_exceptions", "Row 2 is for the same"),
        (rows("recovery_exceptions", ("9", "", "5", "")), "recovery_exceptions", "There is no route '9'"),
        (rows("stand_places", ("Stopp A", "5")), "stand_places", "did you mean 'Stop A'"),
        (rows("stand_places", ("Stop A", "")), "stand_places", "Row 1, Longest stand there"),
        ({"routes_together": "1, 9"}, "routes_together", "There is no route '9'"),
        ({"routes_alone": "9"}, "routes_alone", "There is no route '9'"),
        ({"routes_together": "1, 2", "routes_alone": "2"}, "routes_together", "The route '2' is in 2 groups"),
    ],
)
def test_a_wrong_rule_is_explained_at_its_field(as_owner, url, defaults, change, field, cause):
    page = as_owner.post(url("new_scenario"), defaults | change)
    assert list(page.context["form"].errors) == [field]
    assert cause in page.context["form"].errors[field][0]
    assert '<details id="block-rules" open>' in page.text
    assert not Scenario.objects.exists()


def test_a_method_that_cannot_take_a_rule_says_what_to_untick_and_then_takes_the_rest(as_owner, url, defaults, feed):
    feed.routes.filter(route_id="2").update(route_type=11)
    feed.trips.update(source_trip_id=F("trip_id"))
    TripLinks.objects.create(feed=feed, pairs=[["1-A-6", "1-B-7"]])
    values = defaults | {"method": "gga", "stand_minutes": 0, "separate_agencies": False}
    [said] = as_owner.post(url("new_scenario"), values).context["form"].non_field_errors()
    assert said.endswith(
        "To keep this method, empty “Longest stand (min)”, untick “Keep trolleybuses apart from buses” "
        "and untick “Follow the feed's links” under Rules for blocks."
    )
    as_owner.post(url("new_scenario"), values | {"stand_minutes": "", **dict.fromkeys(FEED_SETTINGS, False)})
    assert Scenario.objects.get().method == "gga"


def test_a_route_with_a_comma_or_a_quote_in_its_name_can_be_grouped():
    groups, field = [["Main St, north", 'The "Loop"'], ["7"]], RouteListsField()
    assert field.clean(field.prepare_value(groups)) == groups
