"""From a result to a driver's printed card, in Chromium."""

import csv
import re

from playwright.sync_api import expect

from tests.browser.test_editor import assert_accessible
from tests.browser.test_main_job import SOLVE_MS, choose_a_brief_search, click, download
from tests.live_server import sign_up


def test_one_click_plans_the_duties_of_the_example_town_and_each_has_its_card(page, tmp_path):
    sign_up(page)
    click(page, "Load the example town")
    for season in ("Summer", "Winter"):
        page.get_by_role("checkbox", name=season).uncheck()
    choose_a_brief_search(page, "auto", "patience", 0.01)
    click(page, "Run scenario")
    page.locator(".run-card").get_by_role("link", name="Spring").click()
    page.get_by_role("button", name="Plan duties").click(timeout=SOLVE_MS)
    heading = page.locator(".verdict h2")
    expect(heading).to_contain_text("So far", timeout=SOLVE_MS)
    click(page, "Cancel search")
    expect(page.locator(".verdict")).to_contain_text("The search ended early", timeout=SOLVE_MS)
    count = int(heading.inner_text().split()[0])
    expect(page.locator(".duty-gantt tr[data-block]")).to_have_count(count)
    assert_accessible(page)

    page.get_by_text("Files of these duties").click()
    with download(page, "Duties (CSV)", tmp_path).open(encoding="utf-8-sig") as file:
        assert len(list(csv.DictReader(file))) == count

    page.get_by_placeholder("Duty or block").fill("d1")  # a part of D10 and others
    expect(page.locator(".duty-gantt output")).to_have_text(f"1 of {count} duties")
    trip = page.locator(".duty-blocks [data-trip]").last
    trip_id, duty = trip.get_attribute("data-trip"), trip.get_attribute("data-tip").split(",")[0]
    page.get_by_placeholder("Find a trip id").fill(trip_id)
    trip.click()
    expect(page.locator(".duty-card h2")).to_have_text(f"Duty {duty}")
    expect(page.locator(".duty-card")).to_contain_text(trip_id)
    assert_accessible(page)

    page.locator(".breadcrumbs").get_by_role("link", name="Duties").click()
    click(page, "Print duty cards")
    expect(page.locator(".duty-card")).to_have_count(count)
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A3"))) == count  # where even a long duty has one page

    page.go_back()
    click(page, "Plan again")
    page.locator("summary", has_text="Relief points").click()
    click(page, "Tick none")
    expect(page.locator("[name=relief_points]:checked")).to_have_count(0)
    assert_accessible(page)
