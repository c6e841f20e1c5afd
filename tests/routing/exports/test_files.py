"""An itinerary as CSV, GPX and JSON."""

import csv
import io
import json
from xml.etree import ElementTree

from routing.exports.gpx import NAMESPACE, itinerary_gpx
from routing.exports.itinerary import Itinerary
from routing.exports.table import itinerary_csv
from routing.exports.tours import tour_itinerary
from routing.tours.assemble import tour_problem
from routing.tours.problem import Charger, Sight, Vehicle
from routing.tours.result import TourResult, TourStop, UnreachableSight
from tests.routing.exports.samples import HOUR, small_itinerary

IN_GPX = {"": NAMESPACE}


def rows_of(itinerary):
    return list(csv.DictReader(io.StringIO(itinerary_csv(itinerary))))


def test_the_csv_has_each_call_and_names_what_is_left_out():
    leaves, visit, returns, omitted = rows_of(small_itinerary())
    assert (leaves["type"], leaves["departure"], leaves["demand"]) == ("depot", "07:00:00", "")
    assert [visit[column] for column in ("arrival", "start", "departure")] == ["07:30:00", "08:00:00", "08:15:00"]
    assert (visit["lon"], visit["demand"], visit["left_out"]) == ("-18.710000", "2.5", "")
    assert (returns["arrival"], returns["km"]) == ("25:00:00", "24.000")
    assert (omitted["name"], omitted["route"], omitted["left_out"]) == ("Bakery II", "", "is out of range")


def test_a_name_never_becomes_a_formula():
    visit = rows_of(small_itinerary("=1+1"))[1]
    assert visit["name"] == visit["vehicle"] == "'=1+1"


def test_the_gpx_is_well_formed_whatever_the_names_and_has_a_track_only_along_roads():
    line = ((49.2, 18.7), (49.205, 18.7), (49.2, 18.7))
    gpx = ElementTree.fromstring(itinerary_gpx(small_itinerary("<Café> &\x0bbar", line)))
    assert [child.tag.split("}")[1] for child in gpx] == ["metadata", "wpt", "wpt", "rte", "trk"]
    assert [name.text for name in gpx.findall("rte/rtept/name", IN_GPX)] == ["Yard", "<Café> & bar", "Yard"]
    points = gpx.findall("trk/trkseg/trkpt", IN_GPX)
    assert tuple((float(point.get("lat")), float(point.get("lon"))) for point in points) == line
    assert ElementTree.fromstring(itinerary_gpx(small_itinerary())).find("trk", IN_GPX) is None


def test_an_itinerary_survives_json():
    itinerary = small_itinerary(road_line=((1.0, 2.0),))
    assert Itinerary.from_json(json.loads(json.dumps(itinerary.to_json()))) == itinerary


def test_a_tour_is_cut_into_legs_each_with_its_own_day_and_distance():
    sights = [Sight(name, 5, lat=49.2, lon=18.7) for name in ("Abbey", "Mill", "Far", "Dull")]
    problem = tour_problem(sights, [Charger("Yard", 50, 49.2, 18.7)], 0, 0, Vehicle(100, 1), days=2)

    def stop(place, kind, day, arrives, leaves, km):
        return TourStop(place, 0, "", kind, 49.2, 18.7, day, arrives * HOUR, arrives * HOUR, leaves * HOUR, km, 0, 0, 0)

    stops = (
        *(stop(4, "start", 1, 9, 9, 0), stop(0, "sight", 1, 10, 11, 30), stop(4, "night", 1, 12, 33, 30)),
        *(stop(1, "sight", 2, 34, 35, 20), stop(4, "end", 2, 36, 36, 20)),
    )
    result = TourResult("tour", "auto", 0, 1, 10, stops, (UnreachableSight(2, 0, "Far", "is too far"),))
    itinerary = tour_itinerary(problem, result)
    legs = [(leg.day, leg.km, leg.calls[0].departure, leg.calls[-1].departure) for leg in itinerary.journeys]
    assert legs == [(1, 60, 9 * HOUR, 12 * HOUR), (2, 40, 9 * HOUR, 12 * HOUR)]
    assert [omission.place.name for omission in itinerary.omissions] == ["Far"]
    assert [place.name for place in itinerary.passed_over] == ["Dull"]
