"""Blocks for the small stored feed."""


def with_blocks(feed, first="<mark>A"):
    """Each route's two shuttles: 12 trips of 14 km, with 20 min at the charger every second hour."""
    for trip in feed.trips.all():
        route, origin, hour = trip.trip_id.split("-")
        trip.block_id = f"{first if (origin == 'A') == (int(hour) % 2 == 0) else 'B'}{route}"
        trip.save()
    return feed
