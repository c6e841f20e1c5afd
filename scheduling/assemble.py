"""A day's timetable, the sites and the buses become a Problem."""

from collections.abc import Mapping, Sequence
from itertools import count, permutations

import numpy as np

from imports.gtfs.feed_data import Timetable
from imports.sites.site import Site
from scheduling.deadheads import DeadheadEstimate, Deadheads, PlaceNames, Warn
from scheduling.engine.problem import Charger, Depot, Place, Problem, Trips, VehicleType
from turnus import limits
from turnus.errors import InputError
from turnus.geo import SAME_PLACE_KM, SAME_STOP_KM, great_circle_km

DEFAULT_BUS = VehicleType("ebus-140", battery_kwh=140.0, kwh_per_km=0.8)
_ESTIMATE = DeadheadEstimate()


def build_problem(
    timetable: Timetable,
    sites: Sequence[Site],
    vehicle_types: Sequence[VehicleType],
    *,
    name: str,
    deadheads: Deadheads = _ESTIMATE,
    min_layover_seconds: int = 0,
    on_warning: Warn = lambda warning: None,
) -> Problem:
    """`on_warning` hears of deadheads that could not come from the source chosen."""
    if not any(site.kind == "depot" for site in sites):
        raise InputError("there is no depot among the sites; buses need one to start from")
    places = _Places(timetable)
    depots: list[Depot] = []
    chargers: list[Charger] = []
    named = numbered_sites(sites)
    for site_id, site in named.items():
        if site.kind == "depot":
            depots.append(Depot(site_id, places.locate(site, site_id), **site.rules))
        elif site.plugs and site.power_kw:
            chargers.append(Charger(site_id, places.locate(site, site_id), site.plugs, site.power_kw, **site.rules))
        else:
            raise InputError(f"the charger {site.name!r} needs a number of plugs and their power")
    _check_apart(depots, named)
    _check_size(len(timetable.trips), "trips", limits.MAX_PROBLEM_TRIPS)
    _check_size(len(places.found), "places (terminals and sites)", limits.MAX_PLACES)
    deadhead_seconds, deadhead_km = deadheads.between(places.found, places.names(), on_warning)
    return Problem(
        name=name,
        places=tuple(places.found),
        deadhead_seconds=deadhead_seconds,
        deadhead_km=deadhead_km,
        trips=_trips(timetable, places.index),
        depots=tuple(depots),
        chargers=tuple(chargers),
        vehicle_types=tuple(vehicle_types),
        min_layover_seconds=min_layover_seconds,
    )


def numbered_sites(sites: Sequence[Site]) -> dict[str, Site]:
    """By their ids in a problem, in list order: depot-1, depot-2, ... and charger-1, charger-2, ..."""
    numbers = {"depot": count(1), "charger": count(1)}
    return {f"{site.kind}-{next(numbers[site.kind])}": site for site in sites}


def _check_apart(depots: Sequence[Depot], sites: Mapping[str, Site]) -> None:
    """A block names its depot only by the place."""
    for depot, other in permutations(depots, 2):
        if depot.place == other.place and (depot.capacity, depot.plugs, depot.grid_kw) != (None, None, None):
            raise InputError(
                f"the depot {sites[depot.id].name!r} has limits of its own, but stands in one place with "
                f"{sites[other.id].name!r}; make them one depot"
            )


def _check_size(size: int, what: str, limit: int) -> None:
    if size > limit:
        raise InputError(f"the day has {size:,} {what}, and the limit is {limit:,}; choose fewer routes")


def _trips(timetable: Timetable, place_index: dict[str, int]) -> Trips:
    trips = timetable.trips
    return Trips(
        ids=tuple(trips["trip_id"]),
        routes=tuple(trips["route"]),
        origin=np.array(trips["from_place"].map(place_index), dtype=np.int64),
        destination=np.array(trips["to_place"].map(place_index), dtype=np.int64),
        departure=np.array(trips["departure"], dtype=np.int64),
        arrival=np.array(trips["arrival"], dtype=np.int64),
        km=np.array(trips["km"], dtype=np.float64),
        blocks=timetable.blocks(),
    )


class _Places:
    """The day's terminals, and then each site that stands at none of them."""

    def __init__(self, timetable: Timetable) -> None:
        self.found: list[Place] = []
        self.index: dict[str, int] = {}
        self._stops = timetable.stops.set_index("stop_id").to_dict("index")
        self._points: list[tuple[float, float, int]] = []  # lat, lon and the place that lies there
        self._sites: list[tuple[str, Site, int]] = []
        for stop_id in sorted({*timetable.trips["from_stop"], *timetable.trips["to_stop"]}):
            stop = self._stops[stop_id]
            self._points.append((stop["lat"], stop["lon"], self._add(self._place_of(stop_id))))

    def locate(self, site: Site, site_id: str) -> int:
        if self._stands_at_its_stop(site):
            place = self._place_of(site.stop_id)
        elif site.lat is not None and site.lon is not None:
            while site_id in self._stops:
                site_id += "-site"
            place = Place(site_id, site.name, site.lat, site.lon)
        else:
            raise InputError(
                f"the {site.kind} {site.name!r} has no coordinates, and the feed has no stop {site.stop_id!r}"
            )
        index = self.index[place.id] if place.id in self.index else self._join_or_add(place)
        self._sites.append((site_id, site, index))
        return index

    def names(self) -> PlaceNames:
        names = PlaceNames()
        for stop_id, stop in self._stops.items():
            names.add(str(stop_id), stop["name"], self.index.get(stop["place_id"]))
        for site_id, site, index in self._sites:
            names.add(site_id, site.name, index)
            if self._stands_at_its_stop(site):
                names.add(site.stop_id, self._stops[site.stop_id]["name"], index)
        return names

    def _stands_at_its_stop(self, site: Site) -> bool:
        """Sites outlive feeds, and another feed may use the same id for a stop somewhere else."""
        stop = self._stops.get(site.stop_id)
        if stop is None or site.lat is None or site.lon is None:
            return stop is not None
        return bool(great_circle_km(site.lat, site.lon, stop["lat"], stop["lon"]) <= SAME_STOP_KM)

    def _place_of(self, stop_id: str) -> Place:
        place_id = self._stops[stop_id]["place_id"]
        stop = self._stops[place_id]
        return Place(place_id, stop["name"] or place_id, float(stop["lat"]), float(stop["lon"]))

    def _join_or_add(self, place: Place) -> int:
        assert place.lat is not None
        assert place.lon is not None
        lat, lon, indices = zip(*self._points, strict=True)
        km = great_circle_km(place.lat, place.lon, lat, lon)
        if km.min() <= SAME_PLACE_KM:
            return indices[km.argmin()]
        self._points.append((place.lat, place.lon, self._add(place)))
        return self.index[place.id]

    def _add(self, place: Place) -> int:
        if place.id not in self.index:
            self.index[place.id] = len(self.found)
            self.found.append(place)
        return self.index[place.id]
