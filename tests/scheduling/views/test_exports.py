import pytest
from pytest_django.asserts import assertContains

from tests.imports.gtfs.small_feed import FREQUENCIES, feed_zip
from tests.imports.uploads import imported
from tests.scheduling.exports.feed.scheduled import rows
from tests.scheduling.markup import Markup
from tests.scheduling.scenarios import queued_run


@pytest.fixture
def uploaded_run(operator, run_tasks):
    feed = imported(operator, feed_zip(frequencies=FREQUENCIES + "out,06:00:00,06:30:00,600\n"))
    operator.depots.create(name="Yard", lat=49, lon=18.53)
    with run_tasks():
        run = queued_run(feed)
    run.refresh_from_db()
    return run


def test_the_result_page_offers_the_exports_of_the_uploaded_feed(as_viewer, url, uploaded_run):
    page, downloads = as_viewer.get(url("run", uploaded_run.pk)), {}
    for name in ("gtfs.zip", "tods.zip", "schedule.xlsx"):
        assertContains(page, url("result_file", uploaded_run.pk, name))
        downloads[name] = as_viewer.get(url("result_file", uploaded_run.pk, name))
        assert downloads[name].headers["Content-Disposition"].endswith(f'-winter-{name}"')
    assert downloads["gtfs.zip"].headers["Content-Type"] == "application/zip"
    blocks = set(uploaded_run.blocks.values_list("name", flat=True))
    assert {row["block_id"] for row in rows(downloads["gtfs.zip"].content, "trips.txt")} == blocks
    runs = rows(downloads["tods.zip"].content, "trips_supplement.txt")
    assert {row["block_id"] for row in runs if row["TODS_trip_type"] == "pull-out"} == blocks


def test_a_feed_that_cannot_be_exported_is_explained(as_owner, url, winter):
    assertContains(as_owner.get(url("result_file", winter.pk, "gtfs.zip"), follow=True), "upload the feed again")


def test_sheets_are_printed_for_one_block_or_for_all(as_viewer, url, winter):
    def headings(address):
        return [text for text in Markup(as_viewer.get(address).content.decode()).texts if text.startswith("Block B")]

    assert headings(url("sheets", winter.pk)) == [f"Block {row}" for row in winter.blocks.all()]
    assert headings(url("sheet", winter.pk, 2)) == ["Block B2"]
    assert as_viewer.get(url("sheet", winter.pk, winter.vehicles + 1)).status_code == 404


def test_a_run_without_a_schedule_has_no_sheets(as_owner, url, feed):
    assert as_owner.get(url("sheets", queued_run(feed).pk)).status_code == 404
