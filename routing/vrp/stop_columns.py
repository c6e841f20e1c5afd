"""What the columns of a stop list may be called."""

from turnus.base.text.header import Column


def _column(listed: str, *, required: bool = False) -> Column:
    name, *synonyms = listed.split(", ")
    return Column(name, tuple(synonyms), required)


COLUMNS = (
    _column("id, stop id, number, no, nr, code, stop code, customer id, customer no, reference"),
    _column("name, stop name, stop, customer, customer name, location, place, title, label, address, description"),
    _column("type, kind, stop type, category, role, typ"),
    _column("lat, latitude, stop lat, gps lat, lat deg, latitude deg, y", required=True),
    _column("lon, longitude, lng, long, stop lon, gps lon, lon deg, longitude deg, x", required=True),
    _column("demand, load, passengers, pax, seats, quantity, qty, parcels, weight, weight kg, demand kg, amount"),
    _column(
        "service_minutes, service min, service mins, service time, service time min, service time minutes, service, "
        "duration, duration min, duration minutes, minutes, dwell, dwell time, dwell minutes, stop time"
    ),
    _column("opens, open, opening, opens at, earliest, earliest time, ready, ready time, from, window start, start"),
    _column(
        "closes, close, closing, closes at, latest, latest time, due, due time, due date, to, until, window end, end"
    ),
    _column("window, time window, hours, opening hours"),
)
