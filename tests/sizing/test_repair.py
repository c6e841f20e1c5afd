import pytest

from scheduling.engine.model.problem_file import problem_from_dict
from scheduling.engine.verify import verify
from sizing.engine.repair import Repair
from tests.clocks import AMPLE_SECONDS
from tests.sizing.cases import answer_to, shuttles


@pytest.fixture(scope="module")
def on_three_plugs():
    return answer_to(shuttles(3, plugs=3), fleet=3).result.schedule


def test_it_tells_how_much_energy_a_lost_plug_gave_and_gives_up(on_three_plugs):
    repair = Repair(problem_from_dict(shuttles(3, plugs=2)), on_three_plugs, fleet=3, seed=0)
    while not repair.is_hopeless:
        assert repair.advance(1, AMPLE_SECONDS, lambda: False) is None
    assert repair.missing_kwh == pytest.approx(60, abs=0.1)


def test_it_puts_a_spare_bus_in_place_of_the_plug(on_three_plugs):
    problem = problem_from_dict(shuttles(3, plugs=2))
    schedule = Repair(problem, on_three_plugs, fleet=4, seed=0).advance(2, AMPLE_SECONDS, lambda: False)
    assert (schedule.vehicles, verify(problem, schedule)) == (4, [])
