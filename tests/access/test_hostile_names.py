"""Names from a feed stay text on every page, in every chart and in every header."""

import re

import pytest

from scheduling.models import Run
from scheduling.services.downloads import RESULT_FILES
from sizing.exports.files import ANSWER_FILES
from tests.access.conftest import HOSTILE, MARK
from tests.access.routes import body_of, operator_routes
from tests.scheduling.markup import Markup


@pytest.fixture
def addresses(operator, values):
    pages = [route for route in operator_routes() if not route.is_api]
    variants = [{"files": name} for name in RESULT_FILES] + [{"downloads": name} for name in ANSWER_FILES]
    addresses = {route.address(operator.slug, values | variant) for route in pages for variant in variants}
    audit = Run.objects.get(method="audit").get_absolute_url()
    return sorted({*addresses, audit, f"{audit}audit/", f"{audit}files/report.html"})


def injected(html):
    return [tag for tag, attributes in Markup(html).elements if tag == MARK or MARK in attributes]


def test_the_names_would_be_noticed_if_they_became_markup():
    for template in ("<p>{}</p>", '<p title="{}">', "<p title='{}'>", "<script>{}</script>", "<svg><title>{}"):
        assert injected(template.format(HOSTILE))


def test_names_stay_text_in_pages_charts_and_headers(as_owner, addresses, query):
    charts = downloads = 0
    for address in addresses:
        response = as_owner.get(address, query)
        assert response.status_code in (200, 405), address
        assert response["X-Content-Type-Options"] == "nosniff"
        assert "default-src 'self'" in response["Content-Security-Policy"]
        assert all(value.isascii() and value.isprintable() for value in response.headers.values()), address
        if disposition := response.get("Content-Disposition"):
            assert re.fullmatch(r'attachment; filename="[\w.-]+"', disposition), address
            downloads += MARK in disposition
        if re.search("html|svg", response["Content-Type"]):
            html = body_of(response)
            assert injected(html) == [], address
            charts += any(f"&lt;{MARK}&gt;" in chart for chart in re.findall("<svg.*?</svg>", html, re.DOTALL))
    assert charts
    assert downloads >= len(RESULT_FILES)


@pytest.fixture
def server(live_server):
    """Stands in for `turnus serve`, so that Chromium sees this test's database."""
    return live_server


@pytest.fixture
def pages(transactional_db, as_owner, addresses):
    """Those that open in a window, and the cookie that opens them."""
    answers = {address: as_owner.get(address) for address in addresses}
    whole = [address for address, answer in answers.items() if "<html" in body_of(answer)]
    shown = [address for address in whole if "Content-Disposition" not in answers[address]]
    return [*shown, "/account/", "/account/password/", "/account/email/", "/reset/"], as_owner.cookies["sessionid"]


def test_every_page_works_under_the_policy_and_its_scripts_keep_names_as_text(pages, page, server):
    """The `page` fixture fails on a script error or a breach of the content security policy."""
    addresses, cookie = pages
    page.context.add_cookies([{"name": cookie.key, "value": cookie.value, "url": server.url}])
    for address in addresses:
        assert page.goto(address).ok, address
        assert page.url.endswith(address)
        page.evaluate(POINT_AT_EVERYTHING)
        assert page.locator(f"{MARK}, [{MARK}]").count() == 0, address


# Brings up each tooltip, and stops at one that has made markup of a name.
POINT_AT_EVERYTHING = f"""() => {{
  for (const shape of document.querySelectorAll("main svg *, .leaflet-interactive")) {{
    for (const type of ["pointerover", "pointermove", "mouseover"]) {{
      shape.dispatchEvent(new PointerEvent(type, {{ bubbles: true }}));
    }}
    if (document.querySelector("{MARK}")) return;
  }}
}}"""
