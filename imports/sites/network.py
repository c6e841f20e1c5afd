"""Checking where a site stands against the stops of a feed."""

import re
from collections import defaultdict
from dataclasses import replace
from difflib import get_close_matches
from functools import cached_property

import pandas as pd

from imports.sites.site import Site
from turnus.base.geo import SAME_STOP_KM, great_circle_km

_FAR_KM = 15.0
_TOO_FAR_KM = 100.0


class Network:
    """Methods raise ValueError with the cause, and add what they had to assume to `notes`."""

    def __init__(self, stops: pd.DataFrame) -> None:
        self._stops = stops.set_index("stop_id")

    def place(self, site: Site, notes: list[str]) -> Site:
        """The site with coordinates, and with a stop_id only if the feed has that stop."""
        stop_id = self._known_id(site.stop_id, notes) if site.stop_id else ""
        if site.lat is None or site.lon is None:
            if not stop_id:
                raise ValueError(f"the feed has no stop with the id {site.stop_id!r}{self._hint(site)}")
            lat, lon = self._position(stop_id)
            return replace(site, stop_id=stop_id, lat=lat, lon=lon)
        lat, lon = self._near_network(site.lat, site.lon, notes)
        if stop_id and (km := float(great_circle_km(lat, lon, *self._position(stop_id)))) > SAME_STOP_KM:
            raise ValueError(f"lat and lon are {km:.1f} km from the stop {stop_id!r}; give one or the other")
        if site.stop_id and not stop_id:
            notes.append(f"the feed has no stop with the id {site.stop_id!r}, so lat and lon are used")
        return replace(site, stop_id=stop_id, lat=lat, lon=lon)

    def _position(self, stop_id: str) -> tuple[float, float]:
        return float(self._stops["lat"][stop_id]), float(self._stops["lon"][stop_id])

    def _known_id(self, stop_id: str, notes: list[str]) -> str:
        if stop_id in self._stops.index:
            return stop_id
        matches = self._ids_by_number[_as_number(stop_id)]
        if len(matches) != 1:
            return ""
        notes.append(f"stop_id {stop_id!r} is taken to be the feed's {matches[0]!r}")
        return matches[0]

    @cached_property
    def _ids_by_number(self) -> defaultdict[str, list[str]]:
        ids = defaultdict(list)
        for stop_id in self._stops.index:
            ids[_as_number(stop_id)].append(stop_id)
        return ids

    def _hint(self, site: Site) -> str:
        ids = {name.casefold(): (stop_id, name) for stop_id, name in self._stops["name"].items()}
        for text in (site.stop_id, site.name):
            for match in get_close_matches(text.casefold(), ids, n=1, cutoff=0.85):
                return f"; the stop {ids[match][1]!r} has the id {ids[match][0]!r}"
        return ""

    def _near_network(self, lat: float, lon: float, notes: list[str]) -> tuple[float, float]:
        km = self._km_to_nearest_stop(lat, lon)
        if km > _FAR_KM and abs(lon) <= 90 and self._km_to_nearest_stop(lon, lat) <= _FAR_KM:
            notes.append("lat and lon were the wrong way round, and have been swapped")
            return lon, lat
        if km > _TOO_FAR_KM:
            raise ValueError(f"lat {lat:g}, lon {lon:g} is {km:,.0f} km from the feed's nearest stop")
        if km > _FAR_KM:
            notes.append(f"the site is {km:.0f} km from the feed's nearest stop; check lat and lon")
        return lat, lon

    def _km_to_nearest_stop(self, lat: float, lon: float) -> float:
        return float(great_circle_km(lat, lon, self._stops["lat"], self._stops["lon"]).min())


def _as_number(stop_id: str) -> str:
    """Spreadsheets turn the id 007 into 7 or 7.0, and 7000 into 7,000."""
    if match := re.fullmatch(r"'?0*(\d+|\d{1,3}([., ]\d{3})+)([.,]0{1,2})?", stop_id):
        return re.sub(r"\D", "", match[1])
    return stop_id
