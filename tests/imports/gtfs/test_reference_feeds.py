import csv
from datetime import date

import numpy as np
import pytest

from imports.gtfs.read import read_feed
from imports.sites.read import read_sites
from scheduling.assemble import DEFAULT_BUS, build_problem
from scheduling.engine.model.problem_file import read_problem
from tests.shared_data import DATA, shared_file

EXPECTED = DATA / "feeds/expected.csv"
ROWS = [*csv.DictReader(EXPECTED.read_text().splitlines())] if EXPECTED.exists() else [{"feed": "absent"}]


@pytest.mark.parametrize("expected", ROWS, ids=lambda row: row["feed"])
@pytest.mark.slow
def test_a_real_feed_gives_its_trips_exactly_and_its_km_within_3_percent(expected):
    feed = read_feed(shared_file(f"feeds/{expected['feed']}.zip"))
    day = date.fromisoformat(expected["date"])
    trips = feed.timetable(day).trips

    assert len(trips) == feed.trips_per_day()[day] == int(expected["bus_trips"])
    assert trips["km"].sum() == pytest.approx(float(expected["service_km"]), rel=0.03)
    assert feed.trips["trip_id"].is_unique
    assert (feed.trips["arrival"] > feed.trips["departure"]).all()
    assert not any(table.isna().any(axis=None) for table in (feed.stops, feed.routes, feed.trips))
    if expected["agency_blocks"]:
        assert len(set(trips["block_id"]) - {""}) == int(expected["agency_blocks"])


def test_zilina_assembles_into_its_reference_problem():
    feed = read_feed(shared_file("feeds/zilina-2014.zip"))
    sites = read_sites(shared_file("feeds/zilina-2014.sites.csv"), stops=feed.stops).sites
    ours = build_problem(feed.timetable(date(2014, 10, 7)), sites, [DEFAULT_BUS], name="zilina")
    reference = read_problem(shared_file("problems/zilina-ds10.json.gz"))

    def times(trips):
        return set(zip(trips.ids, trips.routes, trips.departure, trips.arrival, strict=True))

    reference_index = {place.id: index for index, place in enumerate(reference.places)}
    same = [reference_index[place.id] for place in ours.places]
    assert times(ours.trips) == times(reference.trips)
    assert (ours.deadhead_seconds == reference.deadhead_seconds[np.ix_(same, same)]).all()
    assert ours.vehicle_types == reference.vehicle_types
    assert [same[charger.place] for charger in ours.chargers] == [each.place for each in reference.chargers]
