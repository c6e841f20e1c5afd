"""A road network's way from extract to graph, and the graph's way out of the database."""

from imports.models import RoadData, RoadNetwork
from routing.roads.graph import RoadGraph
from turnus.errors import InputError


def load_graph(network: RoadNetwork) -> RoadGraph:
    if not network.is_ready:
        raise InputError(f"the road network “{network}” is not ready: its status is {network.status}")
    return RoadGraph.from_bytes(bytes(RoadData.objects.get(network=network).content))
