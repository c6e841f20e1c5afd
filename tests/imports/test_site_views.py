import pytest
from django.urls import reverse

from imports.services import sites_of
from imports.sites.site import Site
from tests.imports.uploads import imported, post_sites, small_feed

SITES = "Depot,depot,A,,,,\nPark,charger,B,,,2,150\n"
CHARGER = {"name": "Park", "stop_id": "B", "lat": 49.2, "lon": 18.8, "plugs": 2, "power_kw": 150}


@pytest.fixture
def feed(operator):
    return imported(operator)


def test_a_site_list_is_saved_at_the_feeds_stops(as_teammate, operator, feed):
    assert "2 sites added." in post_sites(as_teammate, operator, SITES, feed).text
    assert sites_of(operator.depots.all(), operator.chargers.all()) == [
        Site("Depot", "depot", "A", 49.2, 18.7),
        Site("Park", "charger", "B", 49.2, 18.8, 2, 150),
    ]


def test_uploading_again_updates_and_does_not_duplicate(as_owner, operator, feed):
    post_sites(as_owner, operator, SITES, feed)
    assert "2 sites updated." in post_sites(as_owner, operator, SITES.replace(",2,", ",5,"), feed).text
    assert (operator.depots.count(), operator.chargers.get().plugs) == (1, 5)


def test_another_towns_depot_of_the_same_name_is_kept_apart(as_owner, operator, feed):
    elsewhere = imported(operator, small_feed(lat=30.0))
    for town in (feed, elsewhere, elsewhere, feed):
        post_sites(as_owner, operator, SITES, town)
    assert [*operator.depots.values_list("name", "lat")] == [("Depot", 49.2), ("Depot (2)", 30.0)]


def test_two_chargers_of_one_name_both_count(as_owner, operator, feed):
    for _ in range(2):
        post_sites(as_owner, operator, "Hub,charger,A,,,1,50\nHub,charger,B,,,2,50\n", feed)
    assert [*operator.chargers.values_list("name", "plugs")] == [("Hub", 1), ("Hub (2)", 2)]


def test_one_bad_row_saves_nothing(as_owner, operator, feed):
    page = post_sites(as_owner, operator, SITES + "Lost,charger,Z,,,1,50\n", feed).text
    assert "sites.csv, row 4" in page
    assert not operator.depots.exists()


def test_the_readers_warnings_are_shown(as_owner, operator, feed):
    assert "swapped" in post_sites(as_owner, operator, "Yard,depot,,18.7,49.2,,\n", feed).text


def test_without_a_feed_sites_need_coordinates(as_owner, operator):
    assert "import the feed first" in post_sites(as_owner, operator, SITES).text
    post_sites(as_owner, operator, "Yard,depot,,49.2,18.7,,\n")
    assert operator.depots.get().name == "Yard"


def test_another_operators_feed_cannot_be_chosen(as_owner, operator, feed, other_operator):
    assert "valid choice" in post_sites(as_owner, operator, SITES, imported(other_operator)).text
    assert not operator.depots.exists()


@pytest.mark.parametrize(("query", "found"), [("ZELEZ", ["A"]), ("park b", ["B"]), ("%", []), (" ", [])])
def test_the_stop_search_ignores_case_and_accents(as_owner, operator, feed, other_operator, query, found):
    imported(other_operator)
    response = as_owner.get(reverse("imports:search_stops", args=[operator.slug]), {"q": query})
    assert [stop["stop_id"] for stop in response.context["stops"]] == found


def test_a_charger_keeps_its_stop_until_it_is_moved_away(as_teammate, operator, feed):
    as_teammate.post(reverse("imports:new_charger", args=[operator.slug]), CHARGER)
    charger = operator.chargers.get(stop_id="B")
    as_teammate.post(reverse("imports:edit_charger", args=[operator.slug, charger.pk]), CHARGER | {"lat": 49.3})
    assert [*operator.chargers.values_list("stop_id", "lat")] == [("", 49.3)]


@pytest.mark.parametrize("wrong", [{"plugs": 0}, {"lat": 91}, {"lon": ""}, {"power_kw": "nan"}, {"name": " "}])
def test_a_charger_with_a_wrong_value_is_refused_at_that_field(as_owner, operator, wrong):
    response = as_owner.post(reverse("imports:new_charger", args=[operator.slug]), CHARGER | wrong)
    assert response.context["form"].errors.keys() == wrong.keys()
    assert not operator.chargers.exists()


def test_a_depot_is_added_listed_and_deleted(as_owner, operator):
    fields = {"name": "Yard", "lat": 49.25, "lon": 18.75}
    listed = as_owner.post(reverse("imports:new_depot", args=[operator.slug]), fields, follow=True)
    assert "49.25000, 18.75000" in listed.text
    as_owner.post(reverse("imports:delete_depot", args=[operator.slug, operator.depots.get().pk]))
    assert not operator.depots.exists()
