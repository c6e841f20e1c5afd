"""A small stored feed and scenarios on it, for tests of services and pages."""

from datetime import date

from imports.models import Feed, Trip
from scheduling.services.scenarios import Draft, create_scenario

QUICK = {"max_iterations": 2}
# Route 1 from A overruns by 5 to 25 minutes, and its buses have 20 to turn.
RUNNING_TIMES = (
    b"date,trip_id,running_seconds\n"
    + "".join(
        f"2026-01-0{day},1-A-{hour},{2400 + 300 * day}\n" for day in range(1, 6) for hour in range(6, 18)
    ).encode()
)


def small_feed(operator):
    """Two routes between two stops, long enough that buses must charge; and a depot and a charger."""
    day = date(2026, 1, 5)
    feed = operator.feeds.create(name="Twostops", status=Feed.Status.READY, daily_trips={str(day): 48}, busiest_day=day)
    feed.services.create(service_id="daily", dates=[str(day)])
    for stop, lat in (("A", 50.0), ("B", 50.1)):
        feed.stops.create(stop_id=stop, name=f"Stop {stop}", lat=lat, lon=10, place_id=stop)
    for route in "12":
        feed.routes.create(route_id=route, short_name=route, route_type=3)
    Trip.objects.bulk_create(
        Trip(
            feed=feed,
            trip_id=f"{route}-{origin}-{hour}",
            route_id=route,
            service_id="daily",
            from_stop=origin,
            to_stop=destination,
            departure=hour * 3600,
            arrival=hour * 3600 + 2400,
            km=14,
        )
        for route in "12"
        for origin, destination in ("AB", "BA")
        for hour in range(6, 18)
    )
    operator.depots.create(name="Garage", lat=50.02, lon=10)
    operator.chargers.create(name="Stop A", stop_id="A", lat=50, lon=10, plugs=2, power_kw=80)
    return feed


def draft_of(feed, **changes):
    """One route in all seasons, with a search that ends at once."""
    operator = feed.operator
    choices = {
        "day": feed.busiest_day,
        "routes": ["1"],
        "bus": operator.vehicle_types.first(),
        "depots": list(operator.depots.all()),
        "chargers": list(operator.chargers.all()),
        "seasons": list(operator.seasons.all()),
        "method": "gga",
        "params": QUICK,
    }
    return Draft(feed=feed, **choices | changes)


def queued_scenario(feed, **changes):
    """Its tasks are not sent, unless it is made inside `run_tasks()`."""
    return create_scenario(draft_of(feed, **changes))


def queued_run(feed, **changes):
    return queued_scenario(feed, seasons=[feed.operator.seasons.get(name="winter")], **changes).runs.get()
