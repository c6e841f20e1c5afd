"""What tests/access/test_every_route.py leaves open: which pages a viewer opens, and an expired session."""

from django.urls import reverse


def test_viewers_open_the_lists_and_not_the_forms(as_viewer, operator):
    lists = ["operators:fleet", "operators:team", "operators:tokens", "imports:feeds", "imports:sites"]
    forms = ["operators:new_season", "operators:new_vehicle_type", "imports:upload_feed", "imports:new_depot"]
    statuses = {name: as_viewer.get(reverse(name, args=[operator.slug])).status_code for name in lists + forms}
    assert statuses == dict.fromkeys(lists, 200) | dict.fromkeys(forms, 403)


def test_a_poll_after_logging_out_leaves_the_page(client, operator):
    response = client.get(reverse("imports:feed_status", args=[operator.slug, 1]), headers={"HX-Request": "true"})
    assert response.headers["HX-Redirect"] == "/login/"
