"""A feed small enough to read at a glance: three stops in a row, 0.01 degrees (1.112 km) apart."""

import io
import zipfile
from datetime import date
from itertools import zip_longest

from imports.gtfs.read import read_feed

MONDAY = date(2024, 1, 1)
HOP_KM = 1.112

STOPS = "stop_id,stop_name,stop_lat,stop_lon,parent_station\n"
ROUTES = "route_id,route_short_name,route_long_name,route_type,agency_id\n"
TRIPS = "route_id,service_id,trip_id,shape_id\n"
STOP_TIMES = "trip_id,arrival_time,departure_time,stop_id,stop_sequence,shape_dist_traveled\n"
CALENDAR = "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"
CALENDAR_DATES = "service_id,date,exception_type\n"
FREQUENCIES = "trip_id,start_time,end_time,headway_secs\n"

TABLES = {
    "agency": "agency_id,agency_name\ncity,City Buses\n",
    "stops": STOPS + "A,Námestie,49.00,18.5,\nB,Kvačalova,49.01,18.5,\nC,Žilinská,49.02,18.5,\n",
    "routes": ROUTES + "r1,1,Town line,3,city\n",
    "trips": TRIPS + "r1,week,out,\nr1,week,back,\n",
    "stop_times": STOP_TIMES
    + "out,07:59:00,08:00:00,A,1,\nout,08:05:00,08:05:00,B,2,\nout,08:10:00,08:12:00,C,10,\n"
    + "back,09:00:00,09:00:00,C,1,\nback,09:10:00,09:10:00,A,2,\n",
    "calendar": CALENDAR + "week,1,1,1,1,1,0,0,20240101,20240114\n",
}


def zip_of(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


def feed_zip(**changed):
    """The small feed with some tables replaced, or removed by None."""
    return zip_of({f"{name}.txt": text for name, text in (TABLES | changed).items() if text is not None})


def small_feed(**changed):
    return read_feed(feed_zip(**changed), name="small")


def calls(trip_id, stop_ids, distances=()):
    """Rows of stop_times.txt, five minutes apart from 08:00."""
    return "".join(
        f"{trip_id},8:{5 * order:02d},8:{5 * order:02d},{stop_id},{order},{distance}\n"
        for order, (stop_id, distance) in enumerate(zip_longest(stop_ids, distances, fillvalue=""))
    )


def trip(feed, trip_id):
    return feed.trips.set_index("trip_id").loc[trip_id]


def report_of(feed):
    return "\n".join(feed.report.lines())
