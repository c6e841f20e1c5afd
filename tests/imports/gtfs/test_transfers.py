import pytest
from django.core.management import call_command

from imports.gtfs.day_links import links_among
from imports.models import TripLinks
from imports.storage import load_feed_data
from tests.imports.gtfs.linked_feed import linked_feed, linked_zip
from tests.imports.gtfs.small_feed import FREQUENCIES, MONDAY, report_of
from tests.imports.uploads import imported
from turnus.base import limits


def mondays_links(transfers, **changed):
    timetable = linked_feed(transfers, **changed).timetable(MONDAY)
    return links_among(timetable.trips, timetable.links)


def test_routes_of_one_name_keep_their_own_agency_and_mode():
    trips = linked_feed().timetable(MONDAY).trips.set_index("trip_id")
    assert trips.loc[["in", "wired", "rural"], ["route", "agency", "mode"]].to_numpy().tolist() == [
        ["1", "City Buses", "bus"],
        ["1", "City Buses", "trolleybus"],
        ["9", "County Coaches", "bus"],
    ]


def test_only_types_4_and_5_link_and_an_unknown_trip_is_reported():
    feed = linked_feed("in,through,4\nin,through,4\nwired,rural,5.0\nin,beside,1\nin,beside,\nin,ghost,4\n")
    assert feed.links == (("in", "through"), ("wired", "rural"))
    assert "needs two trips that are in trips.txt (row 7)" in report_of(feed)


def test_an_unreadable_or_huge_table_of_transfers_does_not_stop_the_import(monkeypatch):
    assert "not known: transfers.txt, row 2: has 4 values" in report_of(linked_feed("in,through,4,surplus\n"))
    monkeypatch.setattr(limits, "MAX_TABLE_ROWS", 10)
    assert "not known: transfers.txt: has more than the limit" in report_of(linked_feed("in,through,4\n" * 11))


def test_a_link_to_a_trip_of_another_day_is_passed_over():
    assert mondays_links("in,saturday,4\nin,beside,4\n") == ({"in": "beside"}, [])


def test_of_two_links_that_share_an_end_the_shorter_wait_holds():
    assert mondays_links("in,beside,4\nin,through,4\nthrough,wired,5\nbeside,wired,5\n") == (
        {"in": "through", "beside": "wired"},
        [
            "'in' is linked to 'beside', but goes on as 'through'",
            "'through' is linked to 'wired', which follows 'beside'",
        ],
    )


@pytest.mark.parametrize("link", ["rural,in,4\n", "in,in,4\n"])
def test_a_link_back_in_time_is_left_out(link):
    links = mondays_links(link)
    assert (links.next, "departs no later" in links.left_out[0]) == ({}, True)


def test_each_departure_of_a_frequency_is_linked_to_the_first_that_follows_it():
    frequencies = FREQUENCIES + "in,07:30:00,08:01:00,600\n"
    assert mondays_links("in,through,4\n", frequencies=frequencies) == ({"in-freq-3": "through"}, [])
    frequencies += "through,07:45:00,08:00:00,600\nthrough,15:00:00,15:01:00,600\n"
    assert mondays_links("in,through,4\n", frequencies=frequencies).next == {
        "in-freq-0": "through-freq-0",
        "in-freq-1": "through-freq-1",
    }


def test_a_stored_feed_has_its_links_without_its_archive(operator):
    feed = imported(operator, linked_zip())
    feed.archive.delete()
    assert load_feed_data(feed, MONDAY).links == (("in", "through"),)


@pytest.mark.slow
@pytest.mark.django_db(transaction=True)
def test_a_feed_imported_before_links_were_kept_gets_them_from_its_archive(operator):
    feed = imported(operator, linked_zip("in,through,4\nin,ghost,4\n"))
    try:
        call_command("migrate", "imports", "0003", verbosity=0)
    finally:
        call_command("migrate", verbosity=0)
    assert not TripLinks.objects.exists()
    assert load_feed_data(feed, MONDAY).links == (("in", "through"),)
    assert TripLinks.objects.get().pairs == [["in", "through"]]
