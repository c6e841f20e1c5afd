"""Blocks whose audit can be worked out on paper. Buses have 100 kWh and use 1 a km; a plug gives 1 a minute."""

from scheduling.engine.model.problem_file import problem_from_dict
from scheduling.engine.solve import solve
from tests.clocks import AMPLE_SECONDS
from tests.scheduling.engine.problems import charger, line_document, trip


def loops(block, *legs, route="1"):
    """Trips of an hour from A to A, each given by its hour and km."""
    return [trip(f"{block}-{hour}", "A", "A", hour, hour + 1, km, route) | {"block": block} for hour, km in legs]


def depot_day():
    """One plug at the depot.

    short: 60 km, and no charging.
    early, late: each lacks 20 kWh, and can charge from 07:00 to 08:00.
    hungry: lacks 50 kWh in that same hour, so it would push both out. On the 20 min left it needs 150 - 20.
    long: 80 + 60 km with no break, so it is flat 20 km and 20 min into its second trip, and needs 140.
    double: its trips overlap by half an hour. One more trip has no block.
    """
    trips = [
        *loops("short", (6, 30), (9, 30)),
        *loops("early", (6, 60), (8, 60)),
        *loops("late", (6, 60), (8, 60)),
        *loops("hungry", (6, 75), (8, 75)),
        *loops("long", (12, 80), (13, 60)),
        *loops("double", (15, 10), (15.5, 10)),
        trip("stray", "A", "A", 20, 21, 5),
    ]
    return line_document(trips, chargers=[charger("A")])


def audited(document, season=None, **options):
    problem = problem_from_dict(document)
    options = {"time_limit": AMPLE_SECONDS, "params": {"patience": 0.1}} | options
    return solve(problem.in_season(season) if season else problem, "audit", **options)


def findings(result):
    return {block.block_id: block for block in result.audit.blocks}


def verdicts(result):
    return {block.block_id: block.verdict for block in result.audit.blocks}
