"""Tiny OpenStreetMap files."""

import random
from xml.sax.saxutils import quoteattr

HOP_KM = 1.112  # 0.01 degrees of latitude
SQUARE = {1: (49.0, 18.5), 2: (49.01, 18.5), 3: (49.01, 18.51), 4: (49.0, 18.51)}


def tags_of(text):
    return dict(tag.split("=") for tag in text.split())


def osm(nodes, *ways, node_tags=None):
    """A way is its nodes and its tags: ([1, 2], "highway=primary oneway=yes")."""

    def tags(text):
        return "".join(f"<tag k={quoteattr(key)} v={quoteattr(value)}/>" for key, value in tags_of(text).items())

    lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<osm version="0.6">']
    for node, (lat, lon) in nodes.items():
        lines.append(
            f'<node id="{node}" lat="{lat:.7f}" lon="{lon:.7f}">{tags((node_tags or {}).get(node, ""))}</node>'
        )
    for way, (members, text) in enumerate(ways, 1):
        references = "".join(f'<nd ref="{node}"/>' for node in members)
        lines.append(f'<way id="{way}">{references}{tags(text)}</way>')
    return "\n".join([*lines, "</osm>"]).encode()


def one_way_square():
    """Clockwise: north from 1 to 2, and back by 3 and 4."""
    return osm(SQUARE, ([1, 2, 3, 4, 1], "highway=primary oneway=yes"))


def random_town(seed, size=9):
    """A crooked grid with gaps, doubled streets, and mixed classes and directions."""
    chance = random.Random(seed)
    nodes = {
        row * size + column + 1: (49 + (row + chance.random() / 2) / 300, 18.5 + (column + chance.random() / 2) / 200)
        for row in range(size)
        for column in range(size)
    }
    streets = [(node, node + 1) for node in nodes if node % size] + [(n, n + size) for n in nodes if n + size in nodes]
    classes, directions = ("trunk", "secondary", "residential", "service"), ("no", "no", "yes", "-1")
    return osm(
        nodes,
        *(
            (street, f"highway={chance.choice(classes)} oneway={chance.choice(directions)}")
            for street in streets
            for _ in range(chance.choice((0, 1, 1, 1, 1, 2)))
        ),
    )
