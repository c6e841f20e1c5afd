"""Stored roads and deadhead tables."""

from imports.roads import import_roads, save_extract, save_table
from tests.roads.maps import osm

TABLE = b"from,to,minutes,km\nA,B,41,17.5\n"


def bent_road(start=(50.0, 10.0), end=(50.1, 10.0)):
    """One road between two points, by way of a third that lies well to the north-east."""
    bend = ((start[0] + end[0]) / 2 + 0.02, (start[1] + end[1]) / 2 + 0.1)
    return osm({1: start, 2: bend, 3: end}, ([1, 2, 3], "highway=residential"))


def imported_roads(operator, content=None, name="Bent"):
    network = save_extract(operator, content or bent_road(), "bent.osm", name)
    import_roads(network.pk)
    network.refresh_from_db()
    return network


def saved_table(operator, name="Ours"):
    return save_table(operator, TABLE, "ours.csv", name)
