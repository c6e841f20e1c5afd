import json

import pytest

from scheduling.engine.model.charging import charging_events
from scheduling.engine.model.problem_file import problem_from_dict, problem_to_dict, read_problem, write_problem
from tests.scheduling.engine.problems import HOUR, charger, line_document, trip
from turnus.base.errors import InputError

FIRST = trip("t1", "A", "B", 6, 7, 9.5)
DOCUMENT = line_document([FIRST, trip("t2", "B", "C", 5, 7, 3)], chargers=[charger("B")])


@pytest.mark.parametrize("name", ["problem.json", "problem.json.gz"])
def test_round_trips(tmp_path, name):
    write_problem(problem_from_dict(DOCUMENT), tmp_path / name)
    assert problem_to_dict(read_problem(tmp_path / name)) == DOCUMENT


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_reads_a_file_with_a_byte_order_mark(tmp_path, encoding):
    (tmp_path / "problem.json").write_text(json.dumps(DOCUMENT), encoding=encoding)
    assert read_problem(tmp_path / "problem.json").trips.ids == ("t1", "t2")


def test_a_problem_cannot_be_changed():
    with pytest.raises(ValueError, match="read-only"):
        problem_from_dict(DOCUMENT).trips.km[0] = 1


def test_charging_events_start_when_a_bus_can_first_arrive():
    assert charging_events(problem_from_dict(DOCUMENT))["charger-B"].tolist() == [7 * HOUR, 7 * HOUR + 600]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": "other/1"}, "format: input should be 'turnus-problem/1'"),
        ({"trips": [FIRST | {"km": -1}]}, "trips, entry 1, km: input should be greater than or equal to 0"),
        ({"trips": [FIRST | {"arrival": 0}]}, "trip 't1' arrives before it departs"),
        ({"trips": [FIRST | {"to": "Z"}]}, "trip 't1' names the place 'Z'"),
        ({"trips": [FIRST, FIRST]}, "the id 't1' is used 2 times"),
        ({"trips": [trip(name, "A", "A", 6, 6, 1) for name in "ab"]}, "both take no time"),
        ({"depots": []}, "depots: list should have at least 1 item"),
        ({"chargers": [charger("B", plugs=0)]}, "chargers, entry 1, plugs"),
        ({"deadhead_km": [[0]]}, "deadhead_km must have 3 rows of 3 numbers"),
        ({"deadhead_km": [[1] * 3] * 3}, "must be 0 from the place 'A' to itself"),
        ({"vehicle_types": [DOCUMENT["vehicle_types"][0] | {"min_soc": 1}]}, "min_soc must be below max_soc"),
    ],
)
def test_names_the_fault_in_a_document(change, message):
    with pytest.raises(InputError, match=f"^p.json: .*{message}"):
        problem_from_dict(DOCUMENT | change, file="p.json")


@pytest.mark.parametrize(
    ("content", "message"),
    [(b'{\n"a": }', "row 2: not valid JSON"), (b"\x1f\x8b\x08", "cannot be read"), (b"[]", "a JSON object")],
)
def test_names_the_fault_in_a_file(tmp_path, content, message):
    (tmp_path / "p.json").write_bytes(content)
    with pytest.raises(InputError, match=message):
        read_problem(tmp_path / "p.json")
