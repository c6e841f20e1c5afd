"""Feeds with a schedule of one day, and what every export of them must satisfy."""

import csv
import io
import zipfile
from collections import Counter
from functools import cache

from imports.gtfs.read import read_feed
from imports.sites.read import read_sites
from scheduling.assemble import build_problem
from scheduling.engine.problem import VehicleType
from scheduling.engine.solve import solve
from scheduling.exports.feed.source import SourceFeed
from tests.imports.gtfs.small_feed import MONDAY
from tests.shared_data import shared_file

SITES = b"name,type,stop_id,lat,lon,plugs,power_kw\nYard,depot,,49.0,18.53,,\nPlugs,charger,A,,,2,150\n"
REAL_FEEDS = ("zilina-2014", "usf-bullrunner", "ulm-swu")  # with blocks, with frequencies, with parent stations


@cache
def _imported(content):
    return read_feed(content, name="feed")


def scheduled(content, *, day=MONDAY, routes=(), sites=SITES, battery_kwh=140):
    data = _imported(content)
    timetable = data.timetable(day or data.busiest_weekday(), routes)
    bus = VehicleType("bus", battery_kwh=battery_kwh, kwh_per_km=1)
    problem = build_problem(timetable, read_sites(sites, stops=data.stops).sites, [bus], name="feed")
    return solve(problem, "gga", 0.5, 0, {"max_iterations": 1}), SourceFeed(content, data)


@cache
def real(name):
    content = shared_file(f"feeds/{name}.zip").read_bytes()
    terminal = _imported(content).trips["from_stop"].mode()[0]
    sites = f"name,type,stop_id,plugs,power_kw\nYard,depot,{terminal},,\nPlugs,charger,{terminal},9,150\n"
    return scheduled(content, day=None, sites=sites.encode())


def files(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rows(content, name):
    return list(csv.DictReader(io.StringIO(files(content)[name].decode("utf-8-sig"))))


def assert_correct_on_every_day(exported, result, feed):
    """Imports the export again: the same trips run, and the schedule's blocks stand apart and never overlap."""
    before, after = feed.data, read_feed(exported)
    assert after.services == before.services
    facts = ["trip_id", "route_id", "service_id", "from_stop", "to_stop", "departure", "arrival", "km"]
    assert after.trips[facts].equals(before.trips[facts])

    block_id = after.trips.set_index("trip_id")["block_id"]
    sizes = Counter(block_id)
    served, new_ids = set(), set()
    for block in result.schedule.blocks:
        trips = [activity.trip_id for activity in block.activities if activity.trip_id]
        (name,) = set(block_id[trips])
        assert name.endswith(block.id)
        assert sizes[name] == len(trips)
        served.update(trips)
        new_ids.add(name)
    others = ~before.trips["trip_id"].isin(served) & ~before.trips["source_trip_id"].isin(feed.templates(served))
    assert list(after.trips["block_id"][others]) == list(before.trips["block_id"][others])

    for running in {frozenset(s for s, days in after.services.items() if day in days) for day in after.trips_per_day()}:
        trips = after.trips[after.trips["service_id"].isin(running) & after.trips["block_id"].isin(new_ids)]
        assert not (trips["departure"] < trips.groupby("block_id")["arrival"].shift()).any()
