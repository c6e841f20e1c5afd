"""The itinerary of a service run."""

from routing.exports.itinerary import Call, Itinerary, Journey, Omission, Place, position
from routing.vrp.problem import Stop
from routing.vrp.result import Route, ServiceResult


def routes_itinerary(result: ServiceResult) -> Itinerary:
    journeys = tuple(_journey(number, route) for number, route in enumerate(result.routes, 1))
    omissions = tuple(Omission(_place(unserved.stop), unserved.reason) for unserved in result.unserved)
    return Itinerary(result.name, "demand", journeys, omissions)


def _journey(number: int, route: Route) -> Journey:
    ends = (0, len(route.visits) - 1)
    calls = tuple(
        Call(_place(visit.stop, is_depot=index in ends), visit.arrival, visit.start, visit.departure, visit.km)
        for index, visit in enumerate(route.visits)
    )
    return Journey(f"Route {number}", route.vehicle.name, calls, route.vehicle.range_km, route.vehicle.capacity)


def _place(stop: Stop, *, is_depot: bool = False) -> Place:
    return Place("depot" if is_depot else "stop", stop.id, stop.name, position(stop.lat, stop.lon), stop.demand)
