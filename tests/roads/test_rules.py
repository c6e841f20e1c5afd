import pytest

from roads.rules import blocks_buses, bus_speeds
from tests.roads.maps import tags_of

BOTH, FORWARD, BACKWARD, CLOSED = (True, True), (True, False), (False, True), (False, False)


@pytest.mark.parametrize(
    ("tags", "directions"),
    [
        ("", BOTH),
        ("oneway=yes", FORWARD),
        ("oneway=-1", BACKWARD),
        ("oneway=reversible", CLOSED),
        ("junction=roundabout", FORWARD),
        ("highway=motorway", FORWARD),
        ("highway=motorway oneway=no", BOTH),
        ("oneway=yes oneway:bus=no", BOTH),
        ("oneway=yes oneway:psv=no", BOTH),
        ("oneway=yes oneway:psv=no oneway:bus=yes", FORWARD),
        ("oneway=yes oneway:bicycle=no", FORWARD),
        ("oneway=yes busway:left=opposite_lane", BOTH),
        ("oneway=yes lanes:bus:backward=1", BOTH),
        ("oneway=yes lanes:bus:backward=0", FORWARD),
        ("oneway=yes psv:lanes:backward=designated", BOTH),
        ("oneway=yes busway=lane", FORWARD),
        ("oneway=yes bus=yes", FORWARD),
        ("access=private", CLOSED),
        ("access=destination", BOTH),
        ("access=no psv=yes", BOTH),
        ("access=no lanes:psv=1", BOTH),
        ("access=no motor_vehicle=yes", BOTH),
        ("motor_vehicle=agricultural;forestry", CLOSED),
        ("motor_vehicle=no bus=designated", BOTH),
        ("motor_vehicle:backward=no", FORWARD),
        ("motorcar=no", BOTH),
        ("psv=yes bus=no", CLOSED),
        ("highway=busway access=no", BOTH),
        ("highway=pedestrian", CLOSED),
        ("highway=pedestrian psv=yes", BOTH),
        ("highway=footway", CLOSED),
        ("highway=platform bus=yes", CLOSED),
        ("highway=construction", CLOSED),
        ("highway=service service=parking_aisle", CLOSED),
        ("highway=service area=yes", CLOSED),
    ],
)
def test_where_a_bus_may_drive(tags, directions):
    assert tuple(map(bool, bus_speeds(tags_of(f"highway=primary {tags}")))) == directions


@pytest.mark.parametrize(
    ("limit", "kmh"),
    [("", 50), ("30", 24), ("25 mph", 32.19), ("DE:urban", 40), ("DE:zone30", 24), ("none", 70), ("0", 50), ("?", 50)],
)
def test_speed_follows_the_limit_up_to_the_top_of_the_class(limit, kmh):
    assert bus_speeds({"highway": "primary", "maxspeed": limit}) == pytest.approx((kmh, kmh), abs=0.01)


def test_each_direction_may_have_its_own_limit():
    assert bus_speeds(tags_of("highway=primary maxspeed=50 maxspeed:backward=30")) == (40, 24)


@pytest.mark.parametrize(
    ("tags", "blocks"),
    [
        ("barrier=bollard", True),
        ("barrier=bollard psv=yes", False),
        ("barrier=gate", False),
        ("barrier=gate access=private", True),
        *((f"barrier={kind}", True) for kind in ("debris", "fence", "wall", "yes", "log", "gate;bollard")),
        *((f"barrier={kind}", False) for kind in ("lift_gate", "toll_booth", "bus_trap", "cattle_grid", "no")),
        ("barrier=yes bus=yes", False),
        ("barrier=gate locked=yes", True),
        ("barrier=gate locked=yes access=permissive", True),
        ("barrier=gate locked=yes psv=yes", False),
        ("barrier=gate locked=no", False),
        ("barrier=kerb", False),
        ("barrier=kerb kerb=raised", True),
        ("barrier=kerb kerb=raised highway=crossing", False),
    ],
)
def test_barriers(tags, blocks):
    assert blocks_buses(tags_of(tags)) == blocks
