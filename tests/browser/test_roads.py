"""Deadheads by road in Chromium, against `turnus serve` and its real workers."""

import re

from playwright.sync_api import expect

from tests.browser.test_main_job import IMPORT_MS, SOLVE_MS, click
from tests.live_server import sign_up
from tests.shared_data import shared_file

SITES = b"""name,type,lat,lon,plugs,power_kw
Garage,depot,39.4590,-87.3960,,
Country yard,depot,39.2000,-87.0000,,
Mall,charger,39.4270,-87.4170,2,150
North side,charger,39.5010,-87.3900,2,150
"""


def test_a_real_extract_is_compared_drawn_and_scheduled_on(page):
    page.set_default_timeout(IMPORT_MS)
    sign_up(page)
    click(page, "Upload a feed")
    page.get_by_label("GTFS feed").set_input_files(shared_file("feeds/terre-haute.zip"))
    click(page, "Import feed")
    click(page, "Upload a site list")
    page.get_by_label("Site list").set_input_files({"name": "sites.csv", "mimeType": "text/csv", "buffer": SITES})
    click(page, "Import sites")
    click(page, "Roads and deadheads")
    click(page, "Upload an extract")
    page.get_by_label("OpenStreetMap extract").set_input_files(shared_file("roads/terre-haute.osm.pbf"))
    click(page, "Import roads")

    expect(page.locator(".road-figures tbody th")).to_have_count(3, timeout=IMPORT_MS)
    expect(page.get_by_role("row", name="Straight lines")).to_contain_text(re.compile(r"km\s+−\d+%"))
    expect(page.locator(".scatter circle").first).to_be_visible()
    expect(page.locator(".road-credit")).to_contain_text("OpenStreetMap contributors")
    page.get_by_label("From", exact=True).select_option(label="Country yard")
    expect(page.locator("#path")).to_contain_text("Off the map", timeout=IMPORT_MS)
    page.get_by_label("From", exact=True).select_option(label="Garage")
    page.get_by_label("To", exact=True).select_option(label="Mall")
    expect(page.locator(".leaflet-tooltip")).to_have_text(["Garage", "Mall"], timeout=IMPORT_MS)
    expect(page.locator("#path")).to_contain_text(re.compile(r"\d\.\d km in \d+ min"))
    assert page.locator(".road-path").get_attribute("d").count("L") > 2  # it turns corners

    click(page, "New scenario on these roads")
    for season in ("Spring", "Summer"):
        page.get_by_role("checkbox", name=season).uncheck()
    page.get_by_label("Time limit").fill("1")
    click(page, "Run scenario")
    page.locator(".run-card").get_by_role("link", name="Winter").click()
    expect(page.locator(".verdict")).to_contain_text("By road on “terre-haute”, afternoon peak", timeout=SOLVE_MS)
    expect(page.locator(".alert-warning")).to_contain_text(re.compile("off the map.*Country yard"))
