"""One bus that goes home between the peaks, with its times and levels worked out on paper.

The depot A is at km 0, B at 10 and C at 20. The bus drives a km a minute, and uses a kWh a km.
"""

from dataclasses import replace

from scheduling.engine.model.problem_file import problem_from_dict
from scheduling.engine.result import Result
from scheduling.engine.schedule import Activity, Block, Kind, Schedule
from tests.scheduling.engine.problems import charger, line_document, trip

PRICES = {"bus_day": 250, "paid_hour": 30, "empty_km": 0.5, "route_change": 5, "session": 2, "late_minute": 10}
PULL_OUT, EARLY, SECOND, HOME, PARK, CHARGE, PARK_AGAIN, OUT, LATE, PULL_IN = range(10)


def parked_problem(trip_keys=None, **keys):
    """`trip_keys` adds keys to trips, by id."""
    trips = [
        trip("early", "B", "C", 6, 7, 20),
        trip("second", "C", "B", 7.1, 8, 20),
        trip("late", "C", "B", 14, 15, 20, route="2"),
    ]
    trips = [each | (trip_keys or {}).get(each["id"], {}) for each in trips]
    return problem_from_dict(line_document(trips, chargers=[charger("A"), charger("B")]) | keys)


def row(kind, places, start_minute, end_minute, km, level, gain=0, **rest):
    return Activity(
        kind, places[0], places[-1], 60 * start_minute, 60 * end_minute, km, level, level - km + gain, **rest
    )


ROWS = (
    row(Kind.PULL_OUT, "AB", 350, 360, 10, 100),
    row(Kind.TRIP, "BC", 360, 420, 20, 90, trip_id="early", route="1"),
    row(Kind.TRIP, "CB", 426, 480, 20, 70, trip_id="second", route="1"),
    row(Kind.DEADHEAD, "BA", 480, 490, 10, 50),
    row(Kind.PARK, "A", 490, 600, 0, 40),
    row(Kind.CHARGE, "A", 600, 630, 0, 40, gain=30, charger_id="charger-A", plug=1),
    row(Kind.PARK, "A", 630, 820, 0, 70),
    row(Kind.DEADHEAD, "AC", 820, 840, 20, 70),
    row(Kind.TRIP, "CB", 840, 900, 20, 50, trip_id="late", route="2"),
    row(Kind.PULL_IN, "BA", 900, 910, 10, 30),
)


def schedule_of(*blocks):
    return Schedule(tuple(Block(f"B{number}", "bus", tuple(rows)) for number, rows in enumerate(blocks, 1)))


PARKED = schedule_of(ROWS)


def parked_result(problem, **changes):
    return replace(Result(problem, PARKED, "auto", 0, 1, 1, 0.5), **changes)
