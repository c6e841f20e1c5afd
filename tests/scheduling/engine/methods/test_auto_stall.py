from scheduling.engine.methods.auto.stall import StallWatch, saves_a_bus, saves_cost
from scheduling.engine.objective import Score

START = Score(0, 30, 0.0, 1000.0)


def stalls(is_gain, scores):
    """Shows the watch one score a second, and allows it three without progress."""
    now = [0]
    watch, answers = StallWatch(START, is_gain, 3, lambda: now[0]), []
    for now[0], score in enumerate(scores, 1):
        answers.append(watch.has_stalled(score))
    return answers


def test_only_a_bus_fewer_keeps_the_search_for_a_fleet_going():
    cheaper, smaller = START._replace(cost=500.0), START._replace(vehicles=29)
    assert stalls(saves_a_bus, [cheaper] * 3) == [False, False, True]
    assert stalls(saves_a_bus, [cheaper, *[smaller] * 4]) == [False, False, False, False, True]


def test_tiny_savings_count_only_once_they_add_up():
    assert stalls(saves_cost, [START._replace(cost=1000 - 0.1 * step) for step in range(1, 4)])[-1]
    assert not any(stalls(saves_cost, [START._replace(cost=1000 - 1.1 * step) for step in range(1, 9)]))
