"""The search's copy of the rules against the verifier's."""

from itertools import combinations

import numpy as np
import pytest

from duties.engine.rules import DrivingBreaks
from duties.engine.search.duty_cost import ILLEGAL, priced
from duties.engine.search.patterns import STINT_ENDS, pattern_table
from duties.engine.search.tables import Tables
from tests.duties.engine.tiny import legal_duties, tiny_problem


@pytest.mark.parametrize("first_seed", range(0, 60, 15))
def test_every_set_of_pieces_has_the_verifiers_verdict_cost_and_type(first_seed):
    for seed in range(first_seed, first_seed + 15):
        problem = tiny_problem(seed)
        tables, legal, types = Tables.of(problem), legal_duties(problem), (*problem.rules.types, None)
        for size in range(1, 7):
            for pieces in combinations(range(len(problem.pieces)), size):
                cost, kind = priced(tables, np.array(pieces))
                assert (cost != ILLEGAL) == (pieces in legal), (seed, pieces)
                if pieces in legal:
                    assert (cost, types[kind]) == (pytest.approx(legal[pieces].cost), legal[pieces].type)


@pytest.mark.parametrize(
    ("pauses", "ends"),
    [([45], True), ([44], False), ([15, 30], True), ([30, 15], False), ([15, 5, 29, 30], True), ([14, 30], False)],
)
def test_a_pattern_takes_its_breaks_in_order(pauses, ends):
    table, state = pattern_table(DrivingBreaks(patterns=((45,), (15, 30)))), 0
    for pause in pauses:
        assert state != STINT_ENDS
        state = table[state, pause]
    assert (state == STINT_ENDS) == ends
