"""Small scenarios on the example town, for tests of services and pages."""

from scheduling.services.defaults import route_names
from scheduling.services.scenarios import Draft, create_scenario

QUICK = {"max_iterations": 2}


def draft_of(feed, **changes):
    """One route in all seasons, with a search that ends at once."""
    operator = feed.operator
    choices = {
        "day": feed.busiest_day,
        "routes": route_names(feed)[:1],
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
