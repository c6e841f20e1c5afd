"""An itinerary as GPX 1.1: a route of calls for each journey, and a track where it follows roads."""

import re
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from routing.exports.itinerary import Call, Itinerary, Journey, Place, Point
from turnus.base.clock import format_clock
from turnus.base.errors import InputError

NAMESPACE = "http://www.topografix.com/GPX/1/1"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def itinerary_gpx(itinerary: Itinerary) -> str:
    gpx = Element("gpx", xmlns=NAMESPACE, version="1.1", creator="Turnus")
    _add_texts(SubElement(gpx, "metadata"), name=itinerary.name)
    # The schema wants waypoints, then routes, then tracks.
    for journey in itinerary.journeys:
        for call in journey.visits:
            _add_place(gpx, "wpt", call.place, f"{journey.title}: {_times(call)}")
    for omission in itinerary.omissions:
        _add_place(gpx, "wpt", omission.place, f"Left out: {omission.reason}")
    for journey in itinerary.journeys:
        route = _add_journey(gpx, "rte", journey)
        for call in journey.calls:
            _add_place(route, "rtept", call.place, _times(call))
    for journey in itinerary.journeys:
        if journey.road_line:
            segment = SubElement(_add_journey(gpx, "trk", journey), "trkseg")
            for point in journey.road_line:
                _add_point(segment, "trkpt", point)
    indent(gpx)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(gpx, encoding="unicode")}\n'


def _add_journey(gpx: Element, tag: str, journey: Journey) -> Element:
    element = SubElement(gpx, tag)
    _add_texts(element, name=journey.title, desc=f"{journey.vehicle}, {journey.km:.1f} km")
    return element


def _add_place(parent: Element, tag: str, place: Place, description: str) -> None:
    if place.at is None:
        raise InputError(f"GPX needs latitudes and longitudes, and {place.name} has none")
    _add_texts(_add_point(parent, tag, place.at), name=place.name, desc=description, type=place.kind)


def _add_point(parent: Element, tag: str, point: Point) -> Element:
    return SubElement(parent, tag, lat=f"{point[0]:z.6f}", lon=f"{point[1]:z.6f}")


def _add_texts(parent: Element, **texts: str) -> None:
    for tag, text in texts.items():
        SubElement(parent, tag).text = _NOT_IN_XML.sub(" ", text)


def _times(call: Call) -> str:
    """As text, since GPX's own times need a date and a plan has none."""
    arrival, departure = (format_clock(round(time), with_seconds=False) for time in (call.arrival, call.departure))
    return arrival if arrival == departure else f"{arrival} to {departure}"
