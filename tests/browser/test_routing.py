"""Service runs and tours in Chromium, against one `turnus serve` and its real workers."""

import csv
import re
from xml.etree import ElementTree

from playwright.sync_api import expect

from imports.example.places import DELIVERIES
from imports.example.town import example_stops
from tests.browser.test_main_job import IMPORT_MS, SOLVE_MS, click, download
from tests.live_server import sign_up


def downloaded_rows(page, folder):
    with download(page, "Itinerary (CSV)", folder).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def plan_a_tour_and_cancel_it(page, folder):
    click(page, "Tours")
    click(page, "Use the example town")
    page.get_by_label("Days").fill("2")
    page.get_by_label("Time limit").fill("3600")
    click(page, "Plan tour")
    expect(page.locator(".verdict h2")).to_contain_text(re.compile("So far: Score [1-9]"), timeout=SOLVE_MS)
    click(page, "Cancel run")
    expect(page.locator(".verdict")).to_contain_text("The run ended early", timeout=IMPORT_MS)

    sights = [row for row in downloaded_rows(page, folder) if row["type"] == "sight" and row["route"]]
    expect(page.locator(".verdict h2")).to_contain_text(f"Score {sum(int(row['score']) for row in sights)} from")
    expect(page.locator(".journey .visit")).to_have_count(len(sights))
    expect(page.locator(".map .visit[class*=colour]")).to_have_count(len(sights))


def plan_routes_from_an_upload(page, folder):
    stops = folder / "deliveries.csv"
    stops.write_bytes(example_stops() + b"Far Farm,55.5,-0.16,1,5,,\n")
    click(page, "Service runs")
    click(page, "New service run")
    page.get_by_label("List of stops").set_input_files(stops)
    page.get_by_label("Capacity").fill("40")
    page.get_by_label("Time limit").fill("1")
    click(page, "Plan service run")
    expect(page.locator(".unserved tbody th")).to_have_text(["Far Farm"], timeout=SOLVE_MS)

    rows = downloaded_rows(page, folder)
    served = [row for row in rows if row["type"] == "stop" and not row["left_out"]]
    windows = {name: (f"{opens}:00", f"{closes}:00") for name, *_, opens, closes in DELIVERIES}
    assert sorted(row["name"] for row in served) == sorted(windows)
    assert all(windows[row["name"]][0] <= row["start"] <= windows[row["name"]][1] for row in served)
    routes = len({row["route"] for row in served})
    expect(page.locator(".map .journey-line")).to_have_count(routes)
    expect(page.locator(".map .visit-omitted")).to_be_visible()
    assert len(ElementTree.parse(download(page, "GPX", folder)).findall("{*}rte")) == routes


def test_a_planner_gets_a_tour_and_service_runs_on_a_map_and_as_files(page, tmp_path):
    page.set_default_timeout(IMPORT_MS)
    sign_up(page)
    plan_a_tour_and_cancel_it(page, tmp_path)
    plan_routes_from_an_upload(page, tmp_path)
