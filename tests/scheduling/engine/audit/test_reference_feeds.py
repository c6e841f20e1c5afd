import pytest

from scheduling.engine.solve import solve
from tests.clocks import AMPLE_SECONDS
from tests.shared_data import shared_file
from turnus.cli.inputs import BusFlags, FeedFlags, load_problem


@pytest.mark.parametrize(
    ("feed", "day", "total", "electrifiable", "clashing"),
    [
        ("zilina-2014", "2014-10-07", 64, 59, {"bus45", "bus48", "bus54"}),
        ("tampa-hart", "2018-07-02", 151, 141, {"307993", "307996"}),
    ],
)
@pytest.mark.slow
def test_a_city_is_audited_whole(feed, day, total, electrifiable, clashing):
    flags = FeedFlags(shared_file(f"feeds/{feed}.sites.csv"), day, None, None, None, None)
    problem, _ = load_problem(shared_file(f"feeds/{feed}.zip"), flags, BusFlags(None, None, None, None), None)
    result = solve(problem, "audit", AMPLE_SECONDS)
    assert (result.summary()["blocks_total"], result.summary()["blocks_electrifiable"]) == (total, electrifiable)
    assert {block.block_id for block in result.audit.blocks if block.clashes} == clashing
