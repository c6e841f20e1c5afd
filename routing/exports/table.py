"""An itinerary as CSV: a row for each call, then one for each place that is left out."""

from collections.abc import Iterator

from routing.exports.itinerary import Itinerary, Journey, Place
from turnus.base.cells import csv_text, decimals
from turnus.base.clock import format_clock

_Row = list[str | int | None]
_JOURNEY_COLUMNS = ("route", "vehicle", "day", "sequence")
_CALL_COLUMNS = ("arrival", "start", "departure", "km")


def itinerary_csv(itinerary: Itinerary) -> str:
    header = [*_JOURNEY_COLUMNS, "type", "id", "name", "lat", "lon", itinerary.amount_name, *_CALL_COLUMNS, "left_out"]
    rows = [row for number, journey in enumerate(itinerary.journeys, 1) for row in _call_rows(number, journey)]
    for omission in itinerary.omissions:
        place = _place_cells(omission.place)
        rows.append([*[None] * len(_JOURNEY_COLUMNS), *place, *[None] * len(_CALL_COLUMNS), omission.reason])
    return csv_text(header, rows)


def _call_rows(number: int, journey: Journey) -> Iterator[_Row]:
    for sequence, call in enumerate(journey.calls):
        times = (call.arrival, call.start, call.departure)
        # Without a place on the map it comes from a benchmark file, whose times are plain numbers.
        shown = [format_clock(round(time)) if call.place.at else decimals(time) for time in times]
        place = _place_cells(call.place)
        yield [number, journey.vehicle, journey.day, sequence, *place, *shown, decimals(call.km), None]


def _place_cells(place: Place) -> _Row:
    lat, lon = (f"{degrees:z.6f}" for degrees in place.at) if place.at else (None, None)
    return [place.kind, place.id, place.name, lat, lon, None if place.is_site else f"{place.amount:.12g}"]
