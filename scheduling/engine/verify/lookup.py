"""The problem by the ids that a schedule uses."""

from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Activity, Kind
from scheduling.engine.vehicles import Route

ORDINARY_ROUTE = Route("")


class Lookup:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.places = {place.id: index for index, place in enumerate(problem.places)}
        self.trips = {trip_id: index for index, trip_id in enumerate(problem.trips.ids)}
        self.chargers = {charger.id: charger for charger in problem.chargers}
        self.buses = {bus.id: bus for bus in problem.vehicle_types}
        self.routes = {route.id: route for route in problem.routes}
        self.depot_places = {problem.places[depot.place].id for depot in problem.depots}

    def km(self, activity: Activity) -> float:
        if activity.kind == Kind.TRIP:
            return self.problem.trips.km.item(self.trips[activity.trip_id])
        return self.problem.deadhead_km.item(self.places[activity.from_place], self.places[activity.to_place])

    def deadhead_seconds(self, run: Activity) -> int:
        return self.problem.deadhead_seconds.item(self.places[run.from_place], self.places[run.to_place])

    def route(self, activity: Activity) -> Route:
        """The timetable's, whatever the row says. An empty run is on none."""
        if activity.kind != Kind.TRIP:
            return ORDINARY_ROUTE
        return self.routes.get(self.problem.trips.routes[self.trips[activity.trip_id]], ORDINARY_ROUTE)
