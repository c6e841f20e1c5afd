"""The example town as the files that a planner would upload."""

import csv
import io
import zipfile
from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from itertools import accumulate, pairwise
from math import cos, dist, radians

from imports.example.network import CENTRE, CHARGERS, DEPOT, ROUTES, STOPS, Route
from imports.example.places import DELIVERIES, SIGHTS
from imports.example.timetable import SERVICES, block_ids, departures
from turnus.base.clock import format_clock
from turnus.base.geo import KM_PER_DEGREE

EXAMPLE_NAME = "Wrenford (example)"

_Point = tuple[float, float]
_Tables = dict[str, list[Sequence[object]]]

_HEADERS = {
    "agency": "agency_id,agency_name,agency_url,agency_timezone",
    "stops": "stop_id,stop_name,stop_lat,stop_lon",
    "routes": "route_id,agency_id,route_short_name,route_long_name,route_type,route_color",
    "trips": "trip_id,route_id,service_id,direction_id,shape_id,block_id",
    "stop_times": "trip_id,arrival_time,departure_time,stop_id,stop_sequence",
    "shapes": "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence",
    "calendar": "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date",
    "calendar_dates": "service_id,date,exception_type",
}
_STOP_IDS = {name: f"W{number:02d}" for number, name in enumerate(STOPS, start=1)}
_TURNAROUND_MINUTES = 4


def example_feed(year: int | None = None) -> bytes:
    """A GTFS zip that covers a year, by default this one, and the next. One year gives one file."""
    tables: _Tables = defaultdict(list)
    tables["agency"].append(("WB", "Wrenford Buses", "https://wrenford.example", "Europe/London"))
    tables["stops"] += ((_STOP_IDS[name], name, *_degrees(point)) for name, point in STOPS.items())
    _add_calendars(tables, year or date.today().year)
    for position, route in enumerate(ROUTES):
        _add_route(tables, route, offset=2 * position)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, header in _HEADERS.items():
            member = zipfile.ZipInfo(f"{name}.txt")  # has a fixed date, unlike a bare name
            archive.writestr(member, _csv(header, tables[name]), zipfile.ZIP_DEFLATED)
    return content.getvalue()


def example_sites() -> bytes:
    """One depot and three chargers, as CSV."""
    name, point = DEPOT
    rows: list[Sequence[object]] = [(name, "depot", "", *_degrees(point), "", "")]
    rows += ((stop, "charger", _STOP_IDS[stop], *_degrees(STOPS[stop]), *supply) for stop, *supply in CHARGERS)
    return _csv("name,type,stop_id,lat,lon,plugs,power_kw", rows)


def example_stops() -> bytes:
    """A day's deliveries for service runs, as CSV."""
    rows: list[Sequence[object]] = [(name, *_degrees(point), *rest) for name, point, *rest in DELIVERIES]
    return _csv("name,lat,lon,demand,service_minutes,opens,closes", rows)


def example_sights() -> bytes:
    """What a tour may visit, as CSV."""
    rows: list[Sequence[object]] = [(name, *_degrees(point), *rest) for name, point, *rest in SIGHTS]
    return _csv("name,lat,lon,score,visit_minutes,opens,closes", rows)


def _add_calendars(tables: _Tables, year: int) -> None:
    for service, (days, _, _) in SERVICES.items():
        tables["calendar"].append((service, *days, f"{year}0101", f"{year + 1}1231"))
    for holiday in (date(each, *day) for each in (year, year + 1) for day in ((1, 1), (12, 25), (12, 26))):
        usual = next(service for service, (days, _, _) in SERVICES.items() if days[holiday.weekday()] == "1")
        if usual != "sunday":
            tables["calendar_dates"] += [(usual, f"{holiday:%Y%m%d}", 2), ("sunday", f"{holiday:%Y%m%d}", 1)]


def _add_route(tables: _Tables, route: Route, offset: int) -> None:
    outward = route.stops.split(", ")
    tables["routes"].append((route.number, "WB", route.number, f"{outward[0]} – {outward[-1]}", 3, route.color))
    for direction, stops in enumerate((outward, outward[::-1])):
        shape_id = f"{route.number}-{direction}"
        street = _street([STOPS[stop] for stop in stops])
        tables["shapes"] += ((shape_id, *_degrees(point), order) for order, point in enumerate(street))
        km_at_stops = [*accumulate((dist(*leg) for leg in pairwise(street)), initial=0.0)][::2]
        minutes = [round(km / route.speed_kmh * 60) for km in km_at_stops]
        for service in SERVICES:
            starts = list(departures(route, service, offset))
            blocks = block_ids(route, service, starts, round_trip=2 * (minutes[-1] + _TURNAROUND_MINUTES))
            for outward_start, block_id in zip(starts, blocks, strict=True):
                start = outward_start + direction * (minutes[-1] + _TURNAROUND_MINUTES)
                trip_id = f"{shape_id}-{service}-{start // 60:02d}{start % 60:02d}"
                tables["trips"].append((trip_id, route.number, service, direction, shape_id, block_id))
                for order, (stop, minute) in enumerate(zip(stops, minutes, strict=True), start=1):
                    time = format_clock((start + minute) * 60)
                    tables["stop_times"].append((trip_id, time, time, _STOP_IDS[stop], order))


def _street(stops: list[_Point]) -> list[_Point]:
    """The stops with one bend between each two, the same in both directions."""
    street = stops[:1]
    for before, after in pairwise(stops):
        (west_x, west_y), (east_x, east_y) = sorted((before, after))
        street += [(0.25 * west_x + 0.75 * east_x, 0.75 * west_y + 0.25 * east_y), after]
    return street


def _degrees(point: _Point) -> tuple[str, str]:
    east, north = point
    lat, lon = CENTRE
    return f"{lat + north / KM_PER_DEGREE:.5f}", f"{lon + east / KM_PER_DEGREE / cos(radians(lat)):.5f}"


def _csv(header: str, rows: list[Sequence[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header.split(","), *rows])
    return text.getvalue().encode()
