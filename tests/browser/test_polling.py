"""A page that polls, against a server that is played by the test."""

from django.contrib.staticfiles.finders import find

from tests.scheduling.charts.test_in_chromium import chromium  # noqa: F401


def test_a_page_that_is_slow_to_reload_is_not_told_to_reload_again(chromium):  # noqa: F811
    page, visits = chromium.new_page(), []

    def answer(route):
        visits.append(route.request.url.rpartition("/")[2])
        if visits[-1] == "poll":
            route.fulfill(headers={"HX-Refresh": "true"})
        elif visits == ["page"]:
            route.fulfill(content_type="text/html", body='<link rel="icon" href="data:,"><p>Searching</p>')
        else:
            route.fulfill(status=204)  # the reload does not arrive, and the old page stays

    page.route("**/*", answer)
    page.goto("http://127.0.0.1/page")
    for script in ("django_htmx/htmx-2.min.js", "turnus/polling.js"):
        page.add_script_tag(path=find(script))
    with page.expect_request("**/page"):
        page.evaluate("htmx.ajax('GET', '/poll', 'p')")
    page.evaluate("htmx.ajax('GET', '/poll', 'p')")  # it returns once it is answered, or called off
    assert visits.count("poll") == 1
