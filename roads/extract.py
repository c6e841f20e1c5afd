"""Reading an OpenStreetMap extract: PBF or XML, recognised by content."""

import bz2
import gzip
import io
import zlib
from pathlib import Path

import osmium
from osmium.filter import KeyFilter
from osmium.io import FileBuffer

from roads.building import GraphBuilder, Point
from roads.graph import RoadGraph
from roads.rules import blocks_buses, bus_speeds, can_stop_on
from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.text.source import load

_HEAD_BYTES = 4096


def read_roads(source: Path | bytes, name: str = "") -> RoadGraph:
    file = name or (source.name if isinstance(source, Path) else "road extract")
    content = _unpacked(load(source, file=file, limit_mb=limits.MAX_ROADS_MB), file)
    extract = FileBuffer(content, _format(content, file))
    builder = GraphBuilder(file)
    try:
        roads, located = _add_roads(extract, builder)
    except InputError:
        raise
    except (RuntimeError, ValueError, IndexError, osmium.InvalidLocationError) as error:
        raise InputError(f"is damaged or cut short ({error}); download it again", file=file) from None
    if roads and not located:
        cause = "has roads but not their nodes; export it with them, and with ids above 0 (`osmium renumber`)"
        raise InputError(cause, file=file)
    return builder.graph()


def _add_roads(extract: FileBuffer, builder: GraphBuilder) -> tuple[int, int]:
    """Counts the roads, and those with a known position. Nodes get their own pass, as Overpass puts them last."""
    positions = osmium.index.create_map("flex_mem")
    locations = osmium.NodeLocationsForWays(positions)
    locations.ignore_errors()  # a way that leaves the extract lacks some nodes
    nodes = osmium.FileProcessor(extract, osmium.osm.NODE).with_filter(locations).with_filter(KeyFilter("barrier"))
    barriers = {node.id for node in nodes if blocks_buses(dict(node.tags))}
    roads = located = 0
    for way in osmium.FileProcessor(extract, osmium.osm.WAY).with_filter(KeyFilter("highway")).with_filter(locations):
        assert isinstance(way, osmium.osm.Way)
        tags = dict(way.tags)
        if any(speeds := bus_speeds(tags)):
            points = [
                Point(node.ref, node.lat, node.lon) if node.location.valid() and node.ref not in barriers else None
                for node in way.nodes
            ]
            builder.add_way(points, *speeds, can_stop_on(tags))
            roads, located = roads + 1, located + any(points)
    return roads, located


def _unpacked(content: bytes, file: str) -> bytes:
    """Decompresses the extract within the size limit, which osmium would not enforce."""
    if not content.startswith((b"\x1f\x8b", b"BZh")):
        return content
    limit = limits.MAX_ROADS_MB * limits.MB
    try:
        with (bz2.open if content.startswith(b"BZh") else gzip.open)(io.BytesIO(content)) as stream:
            content = stream.read(limit + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError("is damaged or cut short; download it again", file=file) from None
    if len(content) > limit:
        raise InputError(f"unpacks to more than the limit of {limits.MAX_ROADS_MB} MB; use .osm.pbf", file=file)
    return content


def _format(content: bytes, file: str) -> str:
    head = content[:_HEAD_BYTES].replace(b"\0", b"")  # XML may be UTF-16
    if b"OSMHeader" in head[:32]:
        return "pbf"
    if b"<osm" in head and b"<osmChange" not in head:
        return "osm"
    raise InputError("is not an OpenStreetMap extract (.osm.pbf, .osm, .osm.gz or .osm.bz2)", file=file)
