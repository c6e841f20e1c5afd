"""Reads from OpenStreetMap's tags whether a bus may use a way, in which direction and how fast."""

import re
from collections.abc import Mapping
from typing import NamedTuple

Tags = Mapping[str, str]


class _Speeds(NamedTuple):
    usual_kmh: float  # where no limit is mapped
    top_kmh: float  # whatever the limit


_CLASSES = {
    "motorway": _Speeds(85, 85),
    "trunk": _Speeds(65, 80),
    "primary": _Speeds(50, 70),
    "secondary": _Speeds(45, 65),
    "tertiary": _Speeds(40, 55),
    "motorway_link": _Speeds(45, 55),
    "trunk_link": _Speeds(40, 50),
    "primary_link": _Speeds(35, 45),
    "secondary_link": _Speeds(35, 40),
    "tertiary_link": _Speeds(30, 35),
    "busway": _Speeds(40, 65),
    "unclassified": _Speeds(30, 45),
    "road": _Speeds(25, 30),
    "residential": _Speeds(25, 30),
    "service": _Speeds(15, 20),
    "living_street": _Speeds(7, 10),
}
_BY_PERMISSION = {  # closed unless buses are let in by name
    "bus_guideway": _Speeds(40, 65),
    "pedestrian": _Speeds(10, 15),
    "track": _Speeds(15, 20),
}
_SHARE_OF_LIMIT = 0.8  # junctions and bends take the rest
_KM_PER_MILE = 1.609344
_NAMED_LIMITS = {"urban": 50.0, "rural": 90.0, "walk": 7.0, "living_street": 7.0, "none": 130.0, "motorway": 130.0}
_LIMIT = re.compile(r"(?:\w+:zone:?)?(\d{1,3}(?:\.\d+)?) ?(mph|km/h|kmh|kph)?")

_BUS_MODES = ("bus", "psv")
_ACCESS_KEYS = (*_BUS_MODES, "motor_vehicle", "vehicle", "access")  # the most specific decides
_OPEN = {"yes", "designated", "permissive", "destination", "official", "bus", "psv"}
_CLOSED = {"no", "private", "permit", "agricultural", "forestry", "delivery", "customers", "emergency", "military"}
_NARROW_SERVICES = {"parking_aisle", "driveway", "drive-through", "emergency_access"}
_PASSABLE_BARRIERS = {  # any other kind stops a bus, unless its access tags let one through
    *("gate", "lift_gate", "swing_gate", "sliding_gate", "sliding_beam"),
    *("toll_booth", "border_control", "checkpoint", "sally_port", "entrance", "no"),
    *("bus_trap", "sump_buster", "cattle_grid"),
}
_DIRECTIONS = {  # open forward, open backward
    **dict.fromkeys(("yes", "true", "1"), (True, False)),
    **dict.fromkeys(("-1", "reverse"), (False, True)),
    **dict.fromkeys(("no", "false", "0", "alternating"), (True, True)),
    "reversible": (False, False),
}


def bus_speeds(tags: Tags) -> tuple[float, float]:
    """Free km/h along the way and against it, and 0 where a bus may not go."""
    speeds = _road_class(tags)
    if speeds is None:
        return 0.0, 0.0
    forward, backward = (
        _speed(tags, speeds, direction) if flows and _may_enter(tags, direction) else 0.0
        for direction, flows in zip(("forward", "backward"), _flow(tags), strict=True)
    )
    return forward, backward


def can_stop_on(tags: Tags) -> bool:
    """Returns whether a place may be snapped to this way, which a motorway or a tunnel rules out."""
    return tags.get("highway") not in ("motorway", "motorway_link") and tags.get("tunnel") != "yes"


def blocks_buses(tags: Tags) -> bool:
    """Returns whether a node's barrier stops a bus. A locked one does, unless buses are let through by name."""
    if tags.get("locked") == "yes":
        return not _access(tags, _BUS_MODES)
    if (access := _access(tags)) is not None:
        return not access
    kinds = {kind.strip() for kind in tags.get("barrier", "no").split(";")}
    if tags.get("kerb") != "raised" or tags.get("highway") == "crossing":
        kinds.discard("kerb")  # on a road's node, it mostly belongs to a footway that crosses there
    return not kinds <= _PASSABLE_BARRIERS


def _road_class(tags: Tags) -> _Speeds | None:
    highway = tags.get("highway", "")
    if tags.get("area") == "yes":
        return None
    if any(tags.get(mode) in _OPEN for mode in _BUS_MODES):
        return _CLASSES.get(highway) or _BY_PERMISSION.get(highway)
    return None if tags.get("service") in _NARROW_SERVICES else _CLASSES.get(highway)


def _access(tags: Tags, keys: tuple[str, ...] = _ACCESS_KEYS, direction: str = "") -> bool | None:
    for key in keys:
        values = {value.strip() for value in (tags.get(f"{key}:{direction}") or tags.get(key, "")).split(";")}
        if values & (_OPEN | _CLOSED):
            return bool(values & _OPEN)
    return None


def _may_enter(tags: Tags, direction: str) -> bool:
    if (for_buses := _access(tags, _BUS_MODES, direction)) is not None:
        return for_buses
    is_for_buses = tags.get("highway") == "busway" or _has_bus_lane(tags, "") or _has_bus_lane(tags, f":{direction}")
    return is_for_buses or _access(tags, direction=direction) is not False


def _flow(tags: Tags) -> tuple[bool, bool]:
    for mode in _BUS_MODES:
        if (value := tags.get(f"oneway:{mode}", "")) in _DIRECTIONS:
            return _DIRECTIONS[value]
    is_implied = tags.get("junction") in ("roundabout", "circular") or tags.get("highway") == "motorway"
    forward, backward = _DIRECTIONS.get(tags.get("oneway", ""), (True, not is_implied))
    sides = [tags.get(f"busway{side}", "") for side in ("", ":left", ":right")]
    if any(side.startswith("opposite") for side in sides) or "opposite_lane" in map(tags.get, _BUS_MODES):
        return True, True
    return forward or _has_bus_lane(tags, ":forward"), backward or _has_bus_lane(tags, ":backward")


def _has_bus_lane(tags: Tags, suffix: str) -> bool:
    if not suffix and "lane" in (tags.get(f"busway{side}") for side in ("", ":left", ":right", ":both")):
        return True
    return any(
        tags.get(f"lanes:{mode}{suffix}", "0") not in ("0", "no")
        or "designated" in tags.get(f"{mode}:lanes{suffix}", "")
        or tags.get(f"{mode}{suffix}") in _OPEN
        for mode in _BUS_MODES
    )


def _speed(tags: Tags, speeds: _Speeds, direction: str) -> float:
    for key in ("maxspeed:bus", f"maxspeed:{direction}", "maxspeed"):
        if limit := _limit_kmh(tags.get(key, "")):
            return min(speeds.top_kmh, limit * _SHARE_OF_LIMIT)
    return speeds.usual_kmh


def _limit_kmh(text: str) -> float | None:
    """`50`, `30 mph`, `DE:zone30` or `DE:urban`."""
    text = text.partition(";")[0].strip().lower()
    if match := _LIMIT.fullmatch(text):
        return float(match[1]) * (_KM_PER_MILE if match[2] == "mph" else 1)
    return _NAMED_LIMITS.get(text.rpartition(":")[2])
