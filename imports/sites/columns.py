"""What the columns of a site list, and the two types of site, may be called."""

from imports.sites.site import SiteKind
from turnus.base.text.header import Column, simplify


def _names(listed: str) -> tuple[str, ...]:
    return tuple(listed.split(", "))


COLUMNS = (
    Column("name", _names("site name, site, location name, location, title, label, stop name, description")),
    Column("type", _names("kind, site type, category, role, facility type, typ"), required=True),
    Column("stop_id", _names("gtfs stop id, gtfs stop, stop, stop number, stop no, station id, stop code")),
    Column("lat", _names("latitude, stop lat, site lat, gps lat, lat deg, latitude deg, y")),
    Column("lon", _names("longitude, lng, long, stop lon, site lon, gps lon, lon deg, longitude deg, x")),
    Column(
        "plugs",
        _names(
            "plug count, number of plugs, no of plugs, num plugs, n plugs, plug, connectors, "
            "number of connectors, charging points, charge points, points, ports, outlets, sockets, "
            "dispensers, chargers, number of chargers"
        ),
    ),
    Column(
        "power_kw",
        _names(
            "power, kw, power in kw, power per plug, power per plug kw, kw per plug, charging power, "
            "charging power kw, charger power, charger power kw, max power, max power kw, rated power, "
            "rated power kw, output kw, rating kw"
        ),
    ),
)

RULE_COLUMNS = (
    Column("capacity", _names("capacity buses, bus capacity, depot capacity, max buses")),
    Column("grid_kw", _names("grid limit, grid limit kw, grid connection kw")),
    Column("day_charging", _names("charging by day, daytime charging")),
    Column("connect_minutes", _names("connect min, time to connect, time to connect min, time to connect minutes")),
    Column("min_session_minutes", _names("min session min, shortest session, shortest session min")),
    Column("changeover_minutes", _names("changeover, changeover min")),
    Column("connect_seconds"),
    Column("min_session_seconds"),
    Column("changeover_seconds"),
    Column("opening_hours", _names("opening times, open hours")),
    Column("site_kw", _names("site limit, site limit kw, site power limit, site power limit kw")),
)

_KINDS: dict[SiteKind, tuple[str, ...]] = {
    "depot": _names("depot, depots, bus depot, garage, bus garage, yard, depo"),
    "charger": _names(
        "charger, chargers, charging, charge, charging station, charging point, charge point, "
        "charging site, fast charger, opportunity charger, pantograph"
    ),
}


def kind_named(text: str) -> SiteKind | None:
    return next((kind for kind, names in _KINDS.items() if simplify(text) in map(simplify, names)), None)
