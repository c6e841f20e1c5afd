from scheduling.engine.solution.plan import PlannedBlock, Session
from scheduling.engine.solution.tidy import tidied
from tests.scheduling.engine.problems import HOUR, charger, line_problem, trip

TRIPS = [trip(f"t{hour}", "A", "A", hour, hour + 1, 34) for hour in (6, 8, 10)]


def test_two_slivers_become_one_session_to_a_full_battery():
    slivers = (Session(1, 0, 7 * HOUR, 7 * HOUR + 60), Session(2, 0, 9 * HOUR, 9 * HOUR + 60))
    (block,) = tidied(line_problem(TRIPS, chargers=[charger("A")]), [PlannedBlock(0, (0, 1, 2), slivers)])
    assert block.sessions == (Session(2, 0, 9 * HOUR, 10 * HOUR),)


def test_a_needless_detour_is_dropped():
    detour = (Session(1, 0, 7 * HOUR + 600, 7 * HOUR + 1200),)
    (block,) = tidied(line_problem(TRIPS[:2], chargers=[charger("B")]), [PlannedBlock(0, (0, 1), detour)])
    assert block.sessions == ()
