"""The places between which a feed's buses may run empty."""

from typing import NamedTuple

from imports.feed_page.busiest_day import busiest_day_trips, network_map
from imports.models import Feed
from imports.services import near_feed
from roads.paths import LatLon

MOST_PLACES = 100  # each costs a search of the whole network while the page waits


class NamedPlace(NamedTuple):
    name: str
    at: LatLon


def deadhead_places(feed: Feed) -> list[NamedPlace]:
    """Its depots, then the busiest weekday's terminals, the busiest first, then chargers that stand elsewhere."""
    operator = feed.operator
    depots, chargers = near_feed(feed, operator.depots.all()), near_feed(feed, operator.chargers.all())
    drawn = network_map(feed, busiest_day_trips(feed), depots, chargers)
    names: dict[LatLon, str] = {}
    for point in (*drawn["depots"], *drawn["terminals"], *drawn["chargers"]):
        names.setdefault(tuple(point["at"]), point["name"])
    return [NamedPlace(name, at) for at, name in names.items()][:MOST_PLACES]
