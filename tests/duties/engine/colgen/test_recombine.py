import numpy as np
import pytest

from duties.engine.colgen.recombine import Recombiner
from duties.engine.instance import read_instance
from duties.engine.search.tables import Tables
from duties.engine.verify import result_of
from tests.shared_data import shared_file


@pytest.mark.slow
def test_short_annealings_are_recombined_to_the_published_optimum_and_to_nothing_below_it():
    problem = read_instance(shared_file("duties/realistic_10_2.json.gz"))
    recombiner = Recombiner(Tables.of(problem), lambda: False, np.random.default_rng(0))
    plan = next(filter(None, (recombiner.below(14573, ()) for _ in range(20))))
    assert result_of(problem, plan).cost == 14572
    assert recombiner.below(14571, plan) is None
