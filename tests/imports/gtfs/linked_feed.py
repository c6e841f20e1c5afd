"""A feed whose trips shuttle between two stops, for agencies, modes and transfers.txt."""

from imports.gtfs.read import read_feed
from tests.imports.gtfs.small_feed import ROUTES, STOP_TIMES, TABLES, TRIPS, feed_zip

TRANSFERS = "from_trip_id,to_trip_id,transfer_type\n"
# By trip: its route, service, stops, departure and arrival. The trolleybus shares the bus's short name.
RUNS = {
    "in": ("bus", "week", "AC", "08:00", "08:10"),
    "through": ("bus", "week", "CA", "08:11", "08:21"),
    "beside": ("bus", "week", "CA", "08:15", "08:25"),
    "wired": ("trolley", "week", "AC", "09:00", "09:10"),
    "rural": ("coach", "week", "CA", "10:00", "10:10"),
    "saturday": ("bus", "weekend", "CA", "08:12", "08:22"),
}


def linked_zip(transfers="in,through,4\n", **changed):
    tables = {
        "agency": TABLES["agency"] + "county,County Coaches\n",
        "routes": ROUTES + "bus,1,,3,city\ntrolley,1,,800,city\ncoach,9,,200,county\n",
        "calendar": TABLES["calendar"] + "weekend,0,0,0,0,0,1,1,20240101,20240114\n",
        "trips": TRIPS + "".join(f"{route},{service},{trip},\n" for trip, (route, service, *_) in RUNS.items()),
        "stop_times": STOP_TIMES
        + "".join(
            f"{trip},{start},{start},{stops[0]},1,\n{trip},{end},{end},{stops[1]},2,\n"
            for trip, (_, _, stops, start, end) in RUNS.items()
        ),
        "transfers": TRANSFERS + transfers,
    }
    return feed_zip(**tables | changed)


def linked_feed(transfers="in,through,4\n", **changed):
    return read_feed(linked_zip(transfers, **changed), name="linked")
