"""A small itinerary, written out."""

from routing.exports.itinerary import Call, Itinerary, Journey, Omission, Place

HOUR = 3600


def small_itinerary(name="Bakery", road_line=(), amount_name="demand"):
    depot = Place("depot", "depot", "Yard", (49.2, 18.7))
    stop = Place("stop", "1", name, (49.21, -18.71), 2.5)
    calls = (
        Call(depot, 7 * HOUR, 7 * HOUR, 7 * HOUR, 0),
        Call(stop, 7.5 * HOUR, 8 * HOUR, 8.25 * HOUR, 12),
        Call(depot, 25 * HOUR, 25 * HOUR, 25 * HOUR, 24),
    )
    omission = Omission(Place("stop", "2", f"{name} II", (50.0, 19.0), 1), "is out of range")
    return Itinerary(name, amount_name, (Journey("Route 1", name, calls, 100, 5, road_line=road_line),), (omission,))
