"""The problem by the ids that a schedule uses."""

from typing import NamedTuple

from scheduling.engine.model.vehicles import Route
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Activity

ORDINARY_ROUTE = Route("")


class Timetabled(NamedTuple):
    course: tuple[int, ...]  # origin, destination, departure and arrival
    km: float
    route: Route
    number: int  # its index in the problem's trips


class Lookup:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.places = {place.id: index for index, place in enumerate(problem.places)}
        self.trips = _timetable(problem)
        self.chargers = {charger.id: charger for charger in problem.chargers}
        self.buses = {bus.id: bus for bus in problem.vehicle_types}
        self.depot_places = {problem.places[depot.place].id for depot in problem.depots}

    def places_called(self, name: str) -> set[str]:
        """Returns the ids of the places that a rule means by this id or name."""
        if name in self.places:
            return {name}
        return {place.id for place in self.problem.places if place.name.casefold() == name.casefold()}

    def deadhead_km(self, run: Activity) -> float:
        return self.problem.deadhead_km.item(self.places[run.from_place], self.places[run.to_place])

    def deadhead_seconds(self, run: Activity) -> int:
        return self.problem.deadhead_seconds.item(self.places[run.from_place], self.places[run.to_place])


def _timetable(problem: Problem) -> dict[str, Timetabled]:
    trips, routes = problem.trips, {route.id: route for route in problem.routes}
    columns = (trips.origin, trips.destination, trips.departure, trips.arrival)
    courses = zip(*(column.tolist() for column in columns), strict=True)
    rows = zip(trips.ids, courses, trips.km.tolist(), trips.routes, strict=True)
    return {
        trip_id: Timetabled(course, km, routes.get(route, ORDINARY_ROUTE), number)
        for number, (trip_id, course, km, route) in enumerate(rows)
    }
