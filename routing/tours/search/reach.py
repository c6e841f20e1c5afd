"""Which sights a tour can reach at all, and by way of which chargers."""

import numpy as np

from roads.travel import DAY_SECONDS
from routing.tours.search.network import Network
from routing.tours.search.tour import TOLERANCE
from turnus.base.arrays import Floats, Ints


class Reach:
    """Labels each charger, before each leg, with the earliest and the latest time to leave it with a full battery."""

    def __init__(self, network: Network, start: int, end: int) -> None:
        self._network, chargers, legs = network, network.chargers, network.legs
        self._recharge = network.places["recharge"][chargers]
        km, seconds = (matrix[np.ix_(chargers, chargers)] for matrix in (network.km, network.seconds))
        self._earliest = np.full((legs + 1, len(chargers)), np.inf)
        self._latest = -self._earliest
        self._before, self._after = np.zeros((2, legs, len(chargers)), np.int64)
        self._earliest[0, chargers == start] = network.day_start
        self._latest[legs, chargers == end] = np.inf
        for leg in range(legs):
            ready = self._ready(leg, self._earliest[leg, :, None] + seconds, km)
            self._earliest[leg + 1], self._before[leg] = ready.min(axis=0), ready.argmin(axis=0)
        for leg in reversed(range(legs)):
            departure = self._latest_arrival(leg, km) - seconds
            departure[departure < network.day_start - TOLERANCE] = -np.inf
            self._latest[leg], self._after[leg] = departure.max(axis=1), departure.argmax(axis=1)
        self._end = int(np.argmax(chargers == end))

    def bare_tour(self) -> list[int] | None:
        """Returns a tour from start to end that stops only at chargers, or None if there is none."""
        legs = self._network.legs
        return self._way_to(legs, self._end) if np.isfinite(self._earliest[legs, self._end]) else None

    def witnesses(self, sights: Ints) -> dict[int, list[int]]:
        """Returns, for each sight that can be reached, a tour that visits it and no other."""
        network, chargers = self._network, self._network.chargers
        tours = {}
        for leg, origin in np.argwhere(np.isfinite(self._earliest[:-1])):
            places, onward = network.places[sights], np.ix_(sights, chargers)
            arrival = self._earliest[leg, origin] + network.seconds[chargers[origin], sights]
            entry = np.maximum(arrival, places["opens"])
            km = network.km[chargers[origin], sights][:, None] + network.km[onward]
            fits = (entry + places["visit"])[:, None] + network.seconds[onward] <= self._latest_arrival(leg, km)
            fits &= (entry <= places["last_entry"] + TOLERANCE)[:, None]
            reached, destinations = fits.any(axis=1), np.where(fits, km, np.inf).argmin(axis=1)
            for sight, destination in zip(sights[reached].tolist(), destinations[reached], strict=True):
                tours[sight] = [*self._way_to(leg, origin), sight, *self._way_from(leg + 1, destination)]
            sights = sights[~reached]
        return tours

    def _ready(self, leg: int, arrival: Floats, km: Floats) -> Floats:
        """Returns when the next leg can start after this arrival and its recharge; infinity if the leg is invalid."""
        network, ready = self._network, arrival + km * self._recharge
        if (leg + 1) % network.legs_a_day == 0:
            ready = np.maximum(ready - DAY_SECONDS, network.day_start)
        fits = (km <= network.range_km + TOLERANCE) & (arrival <= network.day_end + TOLERANCE)
        return np.where(fits, ready, np.inf)

    def _latest_arrival(self, leg: int, km: Floats) -> Floats:
        """Returns the latest arrival at each charger, after a leg of `km`, from which the tour can still end."""
        network = self._network
        night = DAY_SECONDS if (leg + 1) % network.legs_a_day == 0 else 0
        latest = np.minimum(self._latest[leg + 1] + night - km * self._recharge, network.day_end)
        return np.where(km <= network.range_km + TOLERANCE, latest + TOLERANCE / 2, -np.inf)

    def _way_to(self, legs: int, charger: int) -> list[int]:
        way = [charger]
        for leg in reversed(range(legs)):
            way.append(self._before[leg, way[-1]])
        return self._network.chargers[way[::-1]].tolist()

    def _way_from(self, first_leg: int, charger: int) -> list[int]:
        way = [charger]
        for leg in range(first_leg, self._network.legs):
            way.append(self._after[leg, way[-1]])
        return self._network.chargers[way].tolist()
