"""Road networks and deadhead tables: into the database, and out again for the engines."""

from django.db import transaction

from imports import deadheads
from imports.models import DeadheadFile, DeadheadTable, RoadData, RoadNetwork
from jobs.claims import holding
from jobs.execute import execute_job
from operators.models import Operator
from roads.extract import read_roads
from roads.graph import RoadGraph
from turnus.base.errors import InputError


@transaction.atomic
def save_extract(operator: Operator, content: bytes, file_name: str, name: str) -> RoadNetwork:
    """A queued network."""
    network = operator.road_networks.create(name=name, file_name=file_name)
    RoadData.objects.create(network=network, content=content)
    return network


def import_roads(network_id: int) -> None:
    execute_job(RoadNetwork, network_id, _build_graph)


def load_graph(network: RoadNetwork) -> RoadGraph:
    if not network.is_ready:
        raise InputError(f"the road network “{network}” is not ready: its status is {network.status}")
    return RoadGraph.from_bytes(_content(network))


def save_table(operator: Operator, content: bytes, file_name: str, name: str) -> DeadheadTable:
    """Raises InputError if the file cannot be read, and then saves nothing."""
    read = deadheads.read_deadheads(content, file_name)
    with transaction.atomic():
        table = operator.deadhead_tables.create(
            name=name, file_name=file_name, row_count=len(read.rows), warnings=list(read.warnings)
        )
        DeadheadFile.objects.create(table=table, content=content)
    return table


def load_table(table: DeadheadTable) -> deadheads.DeadheadTable:
    return deadheads.read_deadheads(bytes(table.file.content), table.file_name)


def _build_graph(network: RoadNetwork) -> None:
    graph = read_roads(_content(network), network.file_name)
    content = graph.to_bytes()
    summary = {"nodes": graph.nodes, "edges": graph.edges, "road_km": graph.road_km}
    with holding(network):
        RoadData.objects.filter(network=network).update(content=content)
        network.row().update(status=RoadNetwork.Status.READY, summary=summary)


def _content(network: RoadNetwork) -> bytes:
    return bytes(RoadData.objects.get(network=network).content)
