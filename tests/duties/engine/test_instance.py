"""The benchmark's files, and the verifier against the benchmark's own checker."""

import gzip
import json
import runpy
from collections import Counter
from random import Random

import pytest

from duties.engine.instance import duties_json, read_instance
from duties.engine.verify import check_duty, result_of
from tests.shared_data import shared_file
from turnus.base.errors import InputError

LEG = {"tour": 1, "start": 300, "end": 360, "startPos": 0, "endPos": 1.0}
INSTANCE = {
    "legs": [LEG],
    "distances": {"0": {"0": 10.0, "1": 30.0}, "1": {"0": 35.0, "1": 10.0}},
    "extra": {"0": {"startWork": 15, "endWork": 10}, "1": {"startWork": 0, "endWork": 0}},
}


def written(folder, document):
    path = folder / "town.json"
    path.write_text(json.dumps(document))
    return path


def random_duty(problem, random):
    """Returns pieces that mostly connect, with pauses of every kind between them."""
    pieces, duty = problem.pieces, [random.randrange(len(problem.pieces) // 2)]
    pauses = random.choices([0, 0, 0, 10, 15, 20, 30, 45, 180], k=4)
    for _ in range(random.randint(0, 15)):
        last, pause = pieces[duty[-1]], random.choice(pauses) * 60
        for later in range(duty[-1] + 1, len(pieces)):
            needs = problem.travel_seconds[last.destination, pieces[later].origin] * (pieces[later].block != last.block)
            if pieces[later].start >= last.end + max(pause, needs) or random.random() < 0.0005:
                duty.append(later)
                break
    return duty


def test_the_published_optimum_has_its_published_cost():
    plan = json.loads(shared_file("duties/realistic_10_1.solution.json").read_text())
    result = result_of(read_instance(shared_file("duties/realistic_10_1.json.gz")), tuple(map(tuple, plan)))
    assert (result.problem.name, result.cost, result.uncovered) == ("realistic_10_1", 14_417, ())
    assert sorted(json.loads(duties_json(result))) == sorted(plan)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["realistic_10_2", "realistic_30_11"])
def test_the_verifier_agrees_with_the_independent_checker_on_random_duties(name):
    path, price = shared_file(f"duties/{name}.json.gz"), runpy.run_path(str(shared_file("tools/check-duties")))["price"]
    problem, document, random = read_instance(path), json.loads(gzip.decompress(path.read_bytes())), Random(0)
    verdicts = Counter()
    for duty in (random_duty(problem, random) for _ in range(1500)):
        cost, broken = price([document["legs"][leg] for leg in duty], document)
        check = check_duty(problem, duty)
        assert {breach.rule for breach in check.breaches} == ({"connection"} & broken or broken)
        assert "connection" in broken or check.cost == cost
        verdicts.update(broken or ["legal"])
    assert verdicts.keys() == {"legal", "connection", "driving", "stint", "spread", "work", "rest", "splits"}


def test_legs_out_of_order_are_sorted_and_keep_their_numbers_in_the_answer(tmp_path):
    problem = read_instance(written(tmp_path, INSTANCE | {"legs": [LEG | {"start": 400, "end": 460}, LEG]}))
    assert [piece.start for piece in problem.pieces] == [300 * 60, 400 * 60]
    assert json.loads(duties_json(result_of(problem, ((0, 1),)))) == [[1, 0]]


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        ([[0, 1]], "not an instance of duties"),
        ({"format": "turnus-problem/1"}, "not an instance of duties"),
        (INSTANCE | {"legs": []}, "legs: list should have at least 1 item"),
        (INSTANCE | {"legs": [LEG, LEG | {"start": "05:00"}]}, "legs, entry 2, start: input should be a valid integer"),
        (INSTANCE | {"legs": [LEG | {"end": 299}]}, "legs, entry 1: ends at minute 299, before its start at 300"),
        (INSTANCE | {"legs": [LEG | {"endPos": 7}]}, "legs, entry 1: extra has no position 7"),
        (INSTANCE | {"distances": {"0": {"0": 10}}}, "distances has no time from position 0 to 1"),
        (INSTANCE | {"extra": {"0": {"startWork": -1}}}, "extra, 0, startWork: input should be greater than"),
    ],
)
def test_a_bad_instance_is_refused_with_its_cause(tmp_path, document, cause):
    with pytest.raises(InputError, match=f"^town.json: {cause}"):
        read_instance(written(tmp_path, document))
