import pytest
from django.urls import reverse

from imports.forms.uploads import FeedForm
from imports.models import Feed
from tests.imports.uploads import imported, post_feed, small_feed


def url(name, feed):
    return reverse(f"imports:{name}", args=[feed.operator.slug, feed.pk])


def test_an_upload_is_queued_and_the_page_reloads_once_it_is_ready(as_teammate, operator, run_tasks):
    with run_tasks():
        response = post_feed(as_teammate, operator, small_feed())
        feed = operator.feeds.get()
        assert response.url == feed.get_absolute_url()
        assert url("feed_status", feed) in as_teammate.get(response.url).text
        assert "Queued" in as_teammate.get(url("feed_status", feed)).text
    assert as_teammate.get(url("feed_status", feed)).headers["HX-Refresh"] == "true"
    listed = as_teammate.get(reverse("imports:feeds", args=[operator.slug])).text
    assert ">town</a>" in listed
    assert "2 Mar 2026 – 7 Mar 2026" in listed


@pytest.mark.parametrize(("fields", "routes"), [({}, {"9", "10"}), ({"all_route_types": "on"}, {"9", "10", "T"})])
def test_trams_are_imported_only_on_request(as_owner, operator, run_tasks, fields, routes):
    with run_tasks():
        post_feed(as_owner, operator, small_feed(), **fields)
    assert {route.short_name for route in operator.feeds.get().routes.all()} == routes


def test_a_bad_feed_shows_one_message_with_file_and_row(as_owner, operator, run_tasks):
    with run_tasks():
        response = post_feed(as_owner, operator, small_feed(routes="route_id,route_type\nr10,boat\n"))
    page = as_owner.get(response.url).text
    assert page.count("alert-error") == 1
    assert "routes.txt, row 2" in page
    assert not operator.feeds.get().stops.exists()


def test_an_empty_or_oversized_file_is_refused_at_once(as_owner, operator, monkeypatch):
    assert "file is empty" in post_feed(as_owner, operator, b"").text
    monkeypatch.setattr(FeedForm.base_fields["file"], "limit_mb", 1)
    assert "limit of 1 MB" in post_feed(as_owner, operator, bytes(2**20 + 1)).text
    assert not Feed.objects.exists()


def test_the_feed_page_describes_the_busiest_weekday(as_viewer, operator):
    feed = imported(operator)
    operator.depots.create(name="Here", lat=49.21, lon=18.7)
    operator.depots.create(name="Another town", lat=10, lon=10)
    response = as_viewer.get(feed.get_absolute_url())
    rows = [(str(row.route), row.trips, row.hours) for row in response.context["routes"]]
    assert rows == [("9", 0, ""), ("10", 2, "06:00–24:30")]
    network = response.context["map"]
    assert [terminal["trips"] for terminal in network["terminals"]] == [2, 2]
    assert network["links"] == [[0, 1, 2]]
    assert [depot["name"] for depot in network["depots"]] == ["Here"]
    assert "Sat 7 Mar 2026: 1 trip<" in response.text
    assert "route_type 0 (tram) is not imported" in response.text
    assert "<b>Park" not in response.text


def test_a_feed_is_deleted_only_after_confirming(as_teammate, operator):
    feed = imported(operator)
    assert "cannot be undone" in as_teammate.get(url("delete_feed", feed)).text
    assert Feed.objects.exists()
    as_teammate.post(url("delete_feed", feed))
    assert not Feed.objects.exists()


def test_a_feed_that_a_scenario_uses_is_kept_with_the_reason(as_owner, operator):
    feed = imported(operator)
    settings = {"seasons": [], "time_limit": 1, "detour_factor": 1, "deadhead_speed_kmh": 30}
    feed.scenarios.create(operator=operator, name="Plan A", day=feed.busiest_day, trip_count=2, **settings)
    asked, refused = as_owner.get(url("delete_feed", feed)), as_owner.post(url("delete_feed", feed))
    assert "used by scenario “Plan A”" in asked.text
    assert "used by scenario “Plan A”" in refused.text
    assert refused.status_code == 409
    assert feed.trips.count() == 3
