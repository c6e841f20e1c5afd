"""What a new scenario starts from."""

import re
from collections.abc import Iterable, Sequence
from datetime import date
from itertools import count

import numpy as np

from imports.models import Feed
from operators.models import Operator, Site
from turnus.geo import great_circle_km

TIME_LIMIT = 60.0
NEAR_KM = 25.0  # a site further than this from every stop belongs to another town
ROUTES_NAMED = 4
NAME_LENGTH = 190  # leaves room for a number


def sites_near(feed: Feed, sites: Iterable[Site]) -> list[Site]:
    lat, lon = np.array(feed.stops.values_list("lat", "lon"), dtype=np.float64).reshape(-1, 2).T
    return [site for site in sites if (great_circle_km(site.lat, site.lon, lat, lon) <= NEAR_KM).any()]


def route_names(feed: Feed) -> list[str]:
    """As passengers call them, with 2 before 10."""
    routes = feed.routes.values_list("short_name", "long_name", "route_id")
    names = {short or long or route_id for short, long, route_id in routes}
    return sorted(names, key=lambda name: re.sub(r"\d+", lambda digits: digits[0].zfill(12), name.casefold()))


def default_name(feed: Feed, day: date, routes: Sequence[str]) -> str:
    name = f"{feed.name}, {day:%a} {day.day} {day:%b %Y}"
    if len(routes) > ROUTES_NAMED:
        return f"{name}, {len(routes)} routes"
    return f"{name}, route{'s' * (len(routes) > 1)} {', '.join(routes)}" if routes else name


def unused_name(operator: Operator, name: str) -> str:
    """The name, numbered if another scenario has it, so that a comparison can tell them apart."""
    taken = set(operator.scenarios.values_list("name", flat=True))
    name = name[:NAME_LENGTH]
    if name not in taken:
        return name
    stem = re.sub(r" \(\d{1,3}\)$", "", name)
    return next(numbered for number in count(2) if (numbered := f"{stem} ({number})") not in taken)
