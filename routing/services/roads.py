"""A run's travel on its road network, and its lines along the roads."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import Any

import numpy as np

from roads.graph import RoadGraph
from roads.matrix import road_travel
from roads.paths import road_path
from roads.travel import Travel
from routing.exports.itinerary import Itinerary, Journey, Point

DEGREE_DECIMALS = 5  # about a metre


class Roads:
    def __init__(self, graph: RoadGraph) -> None:
        self._graph = graph
        self.warnings: Sequence[str] = ()

    def travel(self, places: Sequence[Any]) -> Travel:
        lat, lon = np.array([place.lat for place in places]), np.array([place.lon for place in places])
        found = road_travel(self._graph, lat, lon, [place.name for place in places])
        self.warnings = found.warnings
        return found.travel

    def traced(self, itinerary: Itinerary) -> Itinerary:
        journeys = tuple(replace(journey, road_line=self._line(journey)) for journey in itinerary.journeys)
        return replace(itinerary, journeys=journeys)

    def _line(self, journey: Journey) -> tuple[Point, ...]:
        """To or from a place off the map it runs straight, as the estimate does."""
        line: list[Point] = []
        for origin, destination in pairwise(journey.calls):
            assert origin.place.at is not None
            assert destination.place.at is not None
            path = road_path(self._graph, origin.place.at, destination.place.at, origin.departure)
            points = path.points if path else (origin.place.at, destination.place.at)
            line += ((round(lat, DEGREE_DECIMALS), round(lon, DEGREE_DECIMALS)) for lat, lon in points)
        return tuple(point for point, _ in groupby(line))
