"""Wrenford's stops, routes and sites."""

from typing import NamedTuple

CENTRE = (53.03, -0.16)  # latitude and longitude of the market square

# km east and north of the market square
STOPS = {
    "Market Square": (0.0, 0.0),
    "Central Station": (0.3, -0.8),
    "Town Hall": (-0.6, 0.5),
    "Old Bridge": (0.9, 0.3),
    "Corn Exchange": (-0.8, -0.6),
    "Abbey Gardens": (-0.3, 1.6),
    "Grammar School": (-0.9, 2.8),
    "Orchard Way": (-0.5, 3.9),
    "Northfield": (-1.0, 5.2),
    "Gasworks Lane": (0.9, -2.0),
    "Cricket Ground": (0.6, -3.2),
    "Willow Crescent": (1.4, -4.3),
    "Southmead": (1.0, -5.4),
    "Brewery Street": (-2.0, -0.2),
    "Victoria Park": (-3.1, 0.3),
    "Science Park": (-4.3, 0.1),
    "University": (-5.3, 0.9),
    "Wharf Road": (2.1, 0.8),
    "Leisure Centre": (3.2, 0.3),
    "Elm Avenue": (4.3, 1.1),
    "General Hospital": (5.4, 0.9),
    "Tannery Row": (-1.7, -1.7),
    "Retail Park": (-3.0, -2.4),
    "Foundry Road": (-3.7, -3.7),
    "Kiln Lane Works": (-4.9, -4.4),
    "St Anne's Church": (1.5, 1.8),
    "Mill Pond": (2.6, 2.8),
    "Beacon Hill": (3.2, 4.1),
    "Highcroft": (4.5, 4.8),
    "Water Tower": (-2.0, 1.8),
    "Golf Course": (-3.4, 3.1),
    "Ashby Turn": (-5.4, 4.1),
    "Little Ashby": (-6.7, 6.1),
    "Ashby Green": (-8.6, 6.9),
    "Showground": (2.3, -1.6),
    "Ferry Lane": (4.0, -2.3),
    "Reed Marsh": (5.8, -3.9),
    "Saltby Cross": (7.9, -4.5),
    "Saltby Quay": (9.4, -6.0),
}


class Route(NamedTuple):
    number: str
    color: str
    speed_kmh: float
    peak_minutes: int  # between departures
    day_minutes: int
    stops: str


ROUTES = (
    Route(
        "1", "0072B2", 24, 15, 20,
        "Northfield, Orchard Way, Grammar School, Abbey Gardens, Market Square, Central Station, "
        "Gasworks Lane, Cricket Ground, Willow Crescent, Southmead",
    ),
    Route(
        "2", "D55E00", 24, 12, 20,
        "University, Science Park, Victoria Park, Brewery Street, Corn Exchange, Central Station, "
        "Old Bridge, Wharf Road, Leisure Centre, Elm Avenue, General Hospital",
    ),
    Route(
        "3", "009E73", 23, 20, 30,
        "Central Station, Market Square, Old Bridge, St Anne's Church, Mill Pond, Beacon Hill, Highcroft",
    ),
    Route(
        "4", "CC79A7", 24, 20, 60,
        "Central Station, Corn Exchange, Tannery Row, Retail Park, Foundry Road, Kiln Lane Works",
    ),
    Route(
        "5", "E69F00", 32, 30, 60,
        "Central Station, Market Square, Town Hall, Water Tower, Golf Course, Ashby Turn, Little Ashby, "
        "Ashby Green",
    ),
    Route(
        "6", "56B4E9", 32, 30, 60,
        "Central Station, Showground, Ferry Lane, Reed Marsh, Saltby Cross, Saltby Quay",
    ),
)  # fmt: skip

DEPOT = ("Gasworks Depot", (1.3, -1.7))

# Stop, plugs and kW. They give enough for spring, and in winter less than the diesel fleet would need.
CHARGERS = (("Central Station", 1, 50), ("University", 1, 50), ("Southmead", 1, 50))
