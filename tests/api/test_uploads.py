from django.core.files.uploadedfile import SimpleUploadedFile

from tests.api.conftest import refusal
from tests.imports.uploads import SITES_HEADER, imported, small_feed


def sites(rows):
    return SimpleUploadedFile("sites.csv", (SITES_HEADER + rows).encode())


def test_a_feed_is_queued_and_then_ready(planner, run_tasks):
    with run_tasks():
        response = planner.upload("/feeds", file=SimpleUploadedFile("town.zip", small_feed()), all_route_types="true")
    assert (response.status_code, response.json()["status"]) == (202, "queued")
    feed = planner.get(f"/feeds/{response.json()['id']}").json()
    assert (feed["name"], feed["status"], feed["routes"]) == ("town", "ready", ["9", "10", "T"])
    assert feed["trips_per_day"][feed["busiest_day"]] == feed["busiest_day_trips"] == 3
    assert planner.delete(f"/feeds/{feed['id']}").status_code == 204
    assert planner.items("/feeds") == []


def test_a_failed_import_names_its_cause_and_takes_no_scenario(planner, run_tasks):
    with run_tasks():
        pk = planner.upload("/feeds", file=SimpleUploadedFile("town.zip", small_feed(trips=""))).json()["id"]
    assert "trips.txt" in planner.get(f"/feeds/{pk}").json()["error"]
    assert "failed" in refusal(planner.post("/scenarios", feed=pk), 422)["fields"]["feed"]


def test_an_upload_is_checked_by_the_pages_form(planner):
    assert set(refusal(planner.upload("/feeds"), 422)["fields"]) == {"file"}
    response = planner.upload("/feeds", file=SimpleUploadedFile("town.zip", b""), name="n" * 201)
    assert set(refusal(response, 422)["fields"]) == {"file", "name"}


def test_a_feed_in_use_is_not_deleted(planner, scenario):
    assert scenario.name in refusal(planner.delete(f"/feeds/{scenario.feed_id}"), 409)["message"]


def test_sites_find_their_stops_in_the_newest_feed(planner, operator):
    imported(operator, small_feed(lat=40))
    imported(operator)
    saved = planner.upload("/sites", file=sites("Yard,depot,A,,,,\nPark,charger,B,,,2,150\n")).json()
    assert saved == {"added": 2, "updated": 0, "warnings": []}
    assert [(depot["name"], depot["lat"]) for depot in planner.items("/sites/depots")] == [("Yard", 49.2)]
    assert [(charger["plugs"], charger["power_kw"]) for charger in planner.items("/sites/chargers")] == [(2, 150)]


def test_a_wrong_site_list_saves_nothing(planner, operator, other_operator):
    theirs = imported(other_operator).pk
    assert "feed" in refusal(planner.upload("/sites", file=sites("Yard,depot,A,,,,\n"), feed=theirs), 422)["fields"]
    imported(operator)
    assert "feed" in refusal(planner.upload("/sites", file=sites("Yard,depot,A,,,,\n"), feed=theirs), 422)["fields"]
    response = planner.upload("/sites", file=sites("Yard,depot,A,,,,\nPark,charger,Z,,,2,150\n"))
    assert "row 3" in refusal(response, 422)["fields"]["file"]
    assert planner.items("/sites/depots") == []
