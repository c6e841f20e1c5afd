from scheduling.engine.methods.events import DEPOT, all_arcs, block_of, events_of, held_events
from scheduling.engine.solution.plan import PlannedBlock, Session
from tests.scheduling.engine.problems import HOUR, charger, line_problem, trip


def three_trips(**options):
    trips = [trip("a", "A", "A", 6, 7, 30), trip("b", "A", "A", 6.5, 7.5, 30), trip("c", "B", "A", 8, 9, 30)]
    return line_problem(trips, chargers=[charger("A")], battery_kwh=60, **options)


def test_events_run_from_arrival_to_arrival_between_an_opening_and_a_closing_one():
    events = events_of(three_trips())
    assert (events.start[1:] / HOUR).tolist() == [7, 7.5, 9]
    assert (events.end / HOUR).tolist() == [7, 7.5, 9, 10]
    assert events.start[0] <= 5 * HOUR


def test_a_bus_leaves_its_last_event_in_time_for_the_next_trip():
    problem = three_trips()
    events, leaves = events_of(problem), 8 * HOUR - 600
    block = block_of(events, [0, 3 + 1, 3 + 2, 2])
    assert block == PlannedBlock(0, (0, 2), (Session(1, 0, 7 * HOUR, leaves),))
    assert held_events(events, block.sessions[0]) == range(1, 3)
    arcs = all_arcs(problem, events)
    gains = dict(zip(zip(arcs.tail.tolist(), arcs.head.tolist(), strict=True), arcs.gain_kwh.round(6), strict=True))
    assert (gains[4, 5], gains[5, 2], gains[6, DEPOT]) == (30, 20, 60)


def test_the_way_past_a_charger_does_not_dodge_the_layover():
    problem = three_trips(layover=1800)
    arcs = all_arcs(problem, events_of(problem))
    assert set(arcs.tail[arcs.head == 2].tolist()) == {DEPOT, 0, 3, 4}
