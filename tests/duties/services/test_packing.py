"""Stored duties open whole, also those that an earlier release wrote."""

import gzip
import json

from duties.engine.result import EventKind
from duties.engine.verify import result_of, verify
from duties.services.packing import pack, unpack
from scheduling.engine.schedule import Kind
from tests.duties.engine.tiny import exhaustive, tiny_problem

# Never change this to suit the code: databases hold documents like it.
FIRST_FORMAT = {
    "name": "Town",
    "places": [["A", "Station", 60, 0]],
    "travel_seconds": [[300]],
    "pieces": [["B1", [["trip", 0, 0, 3600, 7200, "t1", "5"]]], ["B2", [["trip", 0, 0, 0, 50000, "t2", "5"]]]],
    "rules": {"name": "Ours", "limits": {"driving": 500, "work": 600, "spread": 700}},
    "duties": [
        {
            "id": "D1",
            "type": "",
            "pieces": [0],
            "events": [
                ["sign_on", "A", "A", 3540, 3600, "", "", "", 0],
                ["trip", "A", "A", 3600, 7200, "B1", "t1", "5", 0],
            ],
            **{"driving": 3600, "work": 3660, "paid": 3660.0, "travel": 0, "changes": 0, "splits": 0, "cost": 61.0},
        }
    ],
    "uncovered": [[1, "driving", "It is too long."]],
    "lower_bound": 61.0,
    "seed": 3,
    "seconds": 1.5,
    "changed_blocks": {
        "blocks": [
            {
                "id": "B1",
                "vehicle_type": "Bus",
                "activities": [["trip", "A", "A", 3600, 7200, 9.0, 90.0, 80.0, "t1", "5", "", 0]],
            }
        ]
    },
}


def test_duties_come_back_as_they_were():
    problem = tiny_problem(1)
    result = result_of(problem, exhaustive(problem).plan, lower_bound=1.5, seed=4, seconds=2.0)
    back, changed_blocks = unpack(pack(result))
    assert changed_blocks is None
    assert vars(back) | {"problem": None} == vars(result) | {"problem": None}
    assert vars(back.problem) | {"travel_seconds": None} == vars(problem) | {"travel_seconds": None}
    assert (back.problem.travel_seconds == problem.travel_seconds).all()
    assert verify(back.problem, back.plan, [each.piece for each in back.uncovered]) == []


def test_the_first_format_still_opens():
    result, changed_blocks = unpack(gzip.compress(json.dumps(FIRST_FORMAT).encode()))
    [duty] = result.duties
    assert (duty.spread, duty.events[1].trip_id, duty.events[1].block) == (3660, "t1", "B1")
    assert duty.events[0].kind is EventKind.SIGN_ON
    assert (result.problem.places[0].sign_on, result.problem.pieces[1].driving) == (60, 50000)
    assert (result.uncovered[0].rule, result.problem.rules.limits.driving) == ("driving", 500)
    assert changed_blocks.blocks[0].activities[0].kind is Kind.TRIP
    assert (changed_blocks.trip_ids, changed_blocks.energy_kwh) == ({"t1"}, 10)
