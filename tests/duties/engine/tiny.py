"""Invented problems of 6 to 10 pieces, and their best plans by exhaustive search with the verifier alone."""

from functools import cache
from random import Random
from typing import NamedTuple

import numpy as np

from duties.engine.problem import NO_WAY, DutyPlace, DutyProblem, Leg, Piece, Plan
from duties.engine.rule_sets import RULE_SETS
from duties.engine.rules import Rules
from duties.engine.verify import Rule, cap_breaches, check_duty
from scheduling.engine.schedule import Kind

SHIPPED = tuple(RULE_SETS.values())
PLACES = ("depot", "market", "station")


class Best(NamedTuple):
    uncovered: int
    cost: float
    plan: Plan


def tiny_problem(seed, rules=None):
    """Without `rules`, the seed varies them too. Most times are round, so that limits are often met exactly."""
    random = Random(seed)
    rules = rules or varied_rules(random)
    count, blocks = random.randint(6, 10), random.randint(2, 3)
    pieces = [piece for n in range(blocks) for piece in _block(random, f"B{n + 1}", len(range(n, count, blocks)))]
    pieces.sort(key=lambda piece: (piece.start, piece.end))
    return DutyProblem(f"tiny {seed}", _places(rules.allowances), _travel(random, rules), tuple(pieces), rules)


def varied_rules(random):
    def one_of(*values):
        return random.choice(values)

    patterns = [(30,), (45,), (15, 30), (30, 15), (20, 20), (10, 10, 10), (5, 10, 5, 10)]
    required = [
        {"work": one_of(180, 240, 300), "rest": one_of(15, 30), "inclusive": one_of(True, False)},
        {"work": 420, "rest": one_of(45, 60), "inclusive": one_of(True, False)},
    ]
    return Rules(
        name="Varied",
        limits={"driving": one_of(240, 360, 540), "work": one_of(360, 480, 600), "spread": one_of(480, 600, 840)},
        breaks={
            "stint": one_of(150, 180, 270),
            "patterns": random.sample(patterns, one_of(1, 2, 4)),
            "travel_counts": one_of(True, False),
        },
        rests={
            "shortest": one_of(10, 15, 30),
            "one_of_at_least": one_of(0, 20, 30),
            "first_within": one_of(None, 120, 240),
            "required": required[: one_of(0, 1, 2)],
        },
        unpaid={
            "most": one_of(0, 30, 60),
            "margin": one_of(0, 60, 120),
            "most_if_centred": one_of(None, 15, 90),
            "centre_margin": one_of(0, 90, 150),
        },
        splits={"shortest": one_of(60, 120, 180), "most": one_of(0, 1, 2)},
        pay={
            "guaranteed": one_of(0, 240, 390),
            "overtime_after": one_of(None, 180, 360),
            "overtime_factor": one_of(1, 1.25, 2),
        },
        allowances={
            "sign_on_at_depot": one_of(0, 15),
            "sign_off_at_depot": one_of(0, 10),
            "sign_on_elsewhere": one_of(0, 5),
            "sign_off_elsewhere": one_of(0, 5),
            "change_bus": one_of(0, 5, 10),
            "return_to_start": one_of(True, False),
        },
        types=_varied_types(random),
        weights={
            "paid": one_of(1, 2),
            "spread": one_of(0, 0.1, 1),
            "travel": one_of(0, 0.25, 1),
            "change": one_of(0, 5, 30),
            "split": one_of(0, 30, 180),
            "duty": one_of(0, 0, 120),
        },
    )


def legal_duties(problem):
    """Returns the verifier's check of every legal duty, by its pieces."""
    legal, count = {}, len(problem.pieces)
    untried = [(piece,) for piece in range(count)]
    while untried:
        pieces = untried.pop()
        check = check_duty(problem, pieces)
        if not check.breaches:
            legal[pieces] = check
        if all(breach.rule is not Rule.CONNECTION for breach in check.breaches):  # no later piece mends that
            untried += [(*pieces, later) for later in range(pieces[-1] + 1, count)]
    return legal


def exhaustive(problem):
    """Returns the plan that leaves out the fewest pieces, and of those the cheapest."""
    legal, types = legal_duties(problem), (None, *problem.rules.types)

    @cache
    def best_plans(left):
        """Returns the best plan of these pieces for each mix of types, since only the end shows which keep the caps."""
        if not left:
            return {(): Best(0, 0.0, ())}
        first = min(left)
        found = {mix: best._replace(uncovered=best.uncovered + 1) for mix, best in best_plans(left - {first}).items()}
        for pieces, check in legal.items():
            if pieces[0] == first and left.issuperset(pieces):
                for mix, rest in best_plans(left.difference(pieces)).items():
                    plan = Best(rest.uncovered, rest.cost + check.cost, (pieces, *rest.plan))
                    wider = tuple(sorted((*mix, types.index(check.type))))
                    found[wider] = min(plan, found.get(wider, plan))
        return found

    plans = best_plans(frozenset(range(len(problem.pieces))))
    return min(best for mix, best in plans.items() if not cap_breaches(problem.rules, [types[n] for n in mix]))


def _varied_types(random):
    kinds = [
        {"name": "Early", "signs_on_until": 420, "signs_off_until": random.choice([None, 720])},
        {"name": "Late", "signs_on_from": random.choice([None, 540]), "signs_off_from": 780},
        {"name": "Short", "most_work": 210, "split": False, "guaranteed": random.choice([0, 120])},
        {"name": "Split", "split": True, "guaranteed": random.choice([None, 420])},
        {"name": "Straight", "split": False},
    ]
    caps = [{}, {"most": 0}, {"most": 1}, {"most": 2}, {"most_share": 0.25}, {"most": 2, "most_share": 0.5}]
    return [kind | random.choice(caps) for kind in random.sample(kinds, random.randint(0, 3))]


def _places(allowances):
    at_depot = allowances.sign_on_at_depot * 60, allowances.sign_off_at_depot * 60
    elsewhere = allowances.sign_on_elsewhere * 60, allowances.sign_off_elsewhere * 60
    return tuple(DutyPlace(name, name.title(), *(at_depot if name == "depot" else elsewhere)) for name in PLACES)


def _travel(random, rules):
    seconds = np.array([[random.choice([10, 15, 20, 40]) * 60 for _ in PLACES] for _ in PLACES], dtype=np.int64)
    if random.random() < 0.25:
        seconds[tuple(random.sample(range(len(PLACES)), 2))] = NO_WAY
    np.fill_diagonal(seconds, rules.allowances.change_bus * 60)
    return seconds


def _block(random, name, count):
    place, time = 0, random.randrange(300, 600, 15) * 60
    for _ in range(count):
        legs = []
        for _ in range(random.choice([1, 1, 1, 2, 2, 3])):
            if legs:
                time += random.choice([0, 0, 5, 10, 15, 20, 30, 65]) * 60
            legs.append(_leg(random, place, time))
            place, time = legs[-1].destination, legs[-1].end
        yield Piece(name, tuple(legs))
        time += random.choice([0, 5, 10, 15, 20, 30, 30, 45, 60, 120, 180]) * 60


def _leg(random, origin, start):
    if random.random() < 0.12:
        return Leg(Kind.CHARGE, origin, origin, start, start + random.choice([15, 30]) * 60)
    seconds = random.choice([30, 30, 45, 60, 60, 90, 120]) * 60 + (random.random() < 0.1) * random.choice([-1, 1, 30])
    return Leg(Kind.TRIP, origin, random.randrange(len(PLACES)), start, start + seconds, f"at {start}", "1")
