"""Sets of prices and running times, from their pages into a scenario."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from scheduling.engine.model.costs import PLACEHOLDER_COSTS, Costs
from scheduling.models import PriceSet, RunningTimeTable, Scenario
from scheduling.services.frozen import scenario_problem
from tests.scheduling.scenarios import RUNNING_TIMES, queued_scenario, small_feed
from tests.scheduling.views.test_scenario_pages import shown_values

TYPED = {"name": "2026", "currency": "PLN", "bus_day": "900", "paid_hour": "62.5", "park_seconds": "45"}
COSTS = Costs(bus_day=900, paid_hour=62.5, park_seconds=2700, currency="PLN")


@pytest.fixture
def feed(operator):
    return small_feed(operator)


@pytest.fixture
def page_url(operator):
    return lambda name, *arguments: reverse(f"costs:{name}", args=[operator.slug, *arguments])


@pytest.fixture
def save(as_owner, url, feed):
    def submit(form_url=None, **changes):
        values = shown_values(as_owner.get(form_url or url("new_scenario"))) | changes
        page = as_owner.post(url("new_scenario"), values, follow=True)
        return page.context["scenario"], page.text

    return submit


def test_an_operator_without_prices_gets_placeholders_that_are_marked_and_frozen(as_owner, page_url, url, save):
    assert "Placeholders" in as_owner.get(page_url("prices")).text
    assert "least cost · Placeholder prices" in as_owner.get(url("new_scenario")).text
    scenario, page = save()
    assert scenario.settings.minimises_cost
    assert scenario.settings.costs == scenario_problem(scenario).settings.costs == PLACEHOLDER_COSTS
    assert "Placeholders, which are no operator's prices" in page
    assert not PriceSet.objects.exists()


def test_a_set_is_proposed_and_frozen_and_a_variant_takes_it_as_it_is_today(as_owner, page_url, url, save):
    assert "Placeholders" not in as_owner.post(page_url("new_price_set"), TYPED, follow=True).text
    scenario, page = save()
    assert "Paid hour: 62.5 PLN" in page
    edit = page_url("edit_price_set", PriceSet.objects.get().pk)
    as_owner.post(edit, shown_values(as_owner.get(edit)) | {"bus_day": 1000})
    assert scenario_problem(scenario).settings.costs == COSTS
    variant, _ = save(url("copy_scenario", scenario.pk))
    assert variant.settings.costs == COSTS.model_copy(update={"bus_day": 1000})


def test_a_variant_keeps_the_prices_of_a_deleted_set(as_owner, page_url, url, save):
    as_owner.post(page_url("new_price_set"), TYPED)
    scenario, _ = save()
    as_owner.post(page_url("delete_price_set", PriceSet.objects.get().pk))
    assert not PriceSet.objects.exists()
    assert save(url("copy_scenario", scenario.pk))[0].settings.costs == COSTS


def test_the_fewest_buses_are_priced_only_at_real_prices(as_owner, page_url, save):
    assert save(objective="fleet")[0].settings.prices is None
    as_owner.post(page_url("new_price_set"), TYPED)
    settings = save(objective="fleet")[0].settings
    assert (settings.minimises_cost, settings.prices) == (False, COSTS)


def test_a_variant_of_a_scenario_without_these_settings_has_none(as_owner, page_url, url, feed, save):
    as_owner.post(page_url("new_price_set"), TYPED)
    variant, page = save(url("copy_scenario", queued_scenario(feed).pk))
    assert variant.other_settings == {}
    assert "<dd>Fewest buses</dd>" in page


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"bus_day": "", "paid_hour": "0"}, "at least one price above 0"),
        ({"bus_day": "-1"}, "greater than or equal to 0"),
        ({"paid_hour": "nan"}, "Enter a number"),
        ({"name": "Taken"}, "You already have a set of prices with this name"),
    ],
)
def test_wrong_prices_are_explained(as_owner, page_url, operator, change, cause):
    operator.price_sets.create(name="Taken", prices={"bus_day": 1})
    assert cause in as_owner.post(page_url("new_price_set"), TYPED | change).text
    assert PriceSet.objects.count() == 1


def test_running_times_are_frozen_and_outlive_their_table(as_owner, page_url, url, save):
    as_owner.post(page_url("upload_running_times"), {"file": SimpleUploadedFile("March.csv", RUNNING_TIMES)})
    table = RunningTimeTable.objects.get()
    scenario, page = save(running_times=table.pk)
    assert "March: 12 of 48 trips, on 5 days" in page
    assert save(url("copy_scenario", scenario.pk))[0].selection == scenario.selection
    as_owner.post(page_url("delete_running_times", table.pk))
    trips = scenario_problem(scenario).trips
    assert trips.running_seconds[trips.ids.index("1-A-6")] == (2700, 3000, 3300, 3600, 3900)
    assert "have been deleted since" in as_owner.get(url("copy_scenario", scenario.pk)).text


def test_an_unreadable_table_is_explained_and_not_saved(as_owner, page_url):
    page = as_owner.post(
        page_url("upload_running_times"), {"file": SimpleUploadedFile("x.csv", b"date,seconds\n1,2\n")}
    )
    assert "trip_id" in page.context["form"].errors["file"][0]
    assert not RunningTimeTable.objects.exists()


def test_another_operators_prices_and_running_times_are_refused(as_owner, url, feed, other_operator):
    theirs = {
        "price_set": other_operator.price_sets.create(name="Theirs", prices={"bus_day": 1}).pk,
        "running_times": other_operator.running_time_tables.create(name="Theirs", trip_count=1, day_count=1).pk,
    }
    page = as_owner.post(url("new_scenario"), shown_values(as_owner.get(url("new_scenario"))) | theirs)
    assert set(page.context["form"].errors) == set(theirs)
    assert not Scenario.objects.exists()
