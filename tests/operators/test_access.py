"""Walks every page of `operators` and `imports`, so that a new one cannot be forgotten."""

import pytest
from django.urls import reverse

from imports import urls as imports_urls
from operators import urls as operators_urls
from tests.imports.uploads import imported

PATTERNS = {
    f"{urls.app_name}:{pattern.name}": pattern.pattern
    for urls in (operators_urls, imports_urls)
    for pattern in urls.urlpatterns
}
WITH_KEY = [name for name, pattern in PATTERNS.items() if "pk" in pattern.converters]
READ_ONLY = {"fleet", "feeds", "feed", "feed_status", "sites", "search_stops"}


@pytest.fixture
def things(operator):
    return {
        "feed": imported(operator),
        "depot": operator.depots.create(name="Yard", lat=49.2, lon=18.7),
        "charger": operator.chargers.create(name="Hub", lat=49.2, lon=18.7, power_kw=80),
        "vehicle_type": operator.vehicle_types.get(),
        "season": operator.seasons.first(),
    }


def address(name, operator, things):
    keys = [thing.pk for kind, thing in things.items() if name in WITH_KEY and kind in name]
    return reverse(name, args=[operator.slug, *keys])


def statuses(client, method, operator, things, names=PATTERNS):
    return {name: client.generic(method, address(name, operator, things)).status_code for name in names}


def test_owners_and_teammates_open_every_page(as_owner, as_teammate, operator, things):
    for client in (as_owner, as_teammate):
        assert statuses(client, "GET", operator, things) == dict.fromkeys(PATTERNS, 200)


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_viewers_only_look(as_viewer, operator, things, method):
    expected = {name: 200 if name.split(":")[1] in READ_ONLY else 403 for name in PATTERNS}
    assert statuses(as_viewer, method, operator, things) == expected


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_outsiders_find_nothing_even_under_their_own_address(as_outsider, operator, other_operator, things, method):
    assert statuses(as_outsider, method, operator, things) == dict.fromkeys(PATTERNS, 404)
    assert statuses(as_outsider, method, other_operator, things, WITH_KEY) == dict.fromkeys(WITH_KEY, 404)


def test_visitors_are_sent_to_log_in(client, operator, things):
    for name in PATTERNS:
        assert client.get(address(name, operator, things)).url.startswith("/login/?next=")


def test_a_poll_after_logging_out_leaves_the_page(client, operator, things):
    response = client.get(address("imports:feed_status", operator, things), headers={"HX-Request": "true"})
    assert response.headers["HX-Redirect"] == "/login/"
