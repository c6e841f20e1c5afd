"""Invented problems that are too large for an exhaustive search of plans."""

from dataclasses import replace
from random import Random

from tests.duties.engine.tiny import tiny_problem, varied_rules


def never():
    return False


def crowded_problem(seed, rules=None):
    """Joins several tiny problems under one set of rules, so that many labels meet at each piece."""
    rules = rules or varied_rules(Random(seed))
    parts = [tiny_problem(10 * seed + part, rules) for part in range(8)]
    pieces = [each._replace(block=f"{n} {each.block}") for n, part in enumerate(parts) for each in part.pieces]
    return replace(parts[0], pieces=tuple(sorted(pieces, key=lambda piece: piece.start)))
