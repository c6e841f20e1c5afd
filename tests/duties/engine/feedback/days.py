"""Invented days whose blocks are given, so that no test needs a solve for them."""

from dataclasses import replace

from drafts.engine import Workspace, from_feed
from duties.engine.cutting import duty_problem
from duties.engine.feedback.day import Day
from duties.engine.rules import Allowances, DrivingBreaks, Limits, Pay, Rules, Splits, Weights
from scheduling.engine.locks import NO_LOCKS
from scheduling.engine.model.costs import Costs
from scheduling.engine.model.settings import Settings
from scheduling.engine.schedule import Schedule
from tests.drafts.engine.random_edits import random_draft
from tests.scheduling.engine.problems import line_problem, trip

PRICES = Costs(bus_day=100, paid_hour=60, empty_km=1, route_change=5, currency="EUR")  # a paid minute costs 1
PLAIN = Rules(name="plain", pay=Pay(guaranteed=180), allowances=Allowances(change_bus=10))
TIGHT = Rules(
    name="tight",
    limits=Limits(driving=200, work=260, spread=400),
    breaks=DrivingBreaks(stint=100, patterns=((20,),)),
    splits=Splits(shortest=60),
    pay=Pay(guaranteed=90),
    allowances=Allowances(sign_on_at_depot=10, change_bus=5, return_to_start=True),
    weights=Weights(paid=2, spread=0.2, change=10, duty=20),
)


def given_day(blocks, prices=PRICES, **options):
    """Returns a problem on the road from the depot A by B to C, and the schedule of these lists of trips."""
    problem = line_problem([each for trips in blocks.values() for each in trips], **options)
    names = tuple(name for name, trips in blocks.items() for _ in trips)
    problem = replace(problem.with_settings(Settings(costs=prices)), trips=replace(problem.trips, blocks=names))
    return problem, from_feed(Workspace(problem)).schedule


def crossing_deadheads(last_km=10, **options):
    """Each bus runs empty to where the other stood. A swap saves 20 km, and 20 minutes of driving."""
    blocks = {
        "X": [trip("x1", "A", "B", 6, 7, 10), trip("x2", "C", "A", 7.25, 8, last_km)],
        "Y": [trip("y1", "A", "C", 6, 7, 70), trip("y2", "B", "A", 7.25, 8, 10)],
    }
    return given_day(blocks, **options)


def tight_change():
    """The driver of x1 could go on with y2 but for the time to change bus. A swap costs two changes of route."""
    blocks = {
        "X": [trip("x1", "A", "A", 6, 7, 10), trip("x2", "A", "A", 15, 16, 10)],
        "Y": [trip("y1", "A", "A", 0.5, 1, 10, route="2"), trip("y2", "A", "A", 7.05, 8, 10, route="2")],
    }
    return given_day(blocks)


def random_day(seed):
    """Returns a problem with all kinds of rules, and those of a careless feed's blocks that keep them."""
    draft = random_draft(seed)
    problem, blocks = draft.workspace.problem, []
    for block in draft.schedule.blocks:
        if not day_of(problem, Schedule((*blocks, block))).draft.breaches:
            blocks.append(block)
    return problem, Schedule(tuple(reversed(blocks)))


def day_of(problem, schedule, rules=PLAIN, relief_points=None, locks=NO_LOCKS):
    return Day(problem, schedule, rules, relief_points, locks)


def trips_of(schedule):
    return {block.id: block.trip_ids for block in schedule.blocks}


def is_cut_from(result, problem, schedule, relief_points=None):
    return result.problem.pieces == duty_problem(problem, schedule, result.problem.rules, relief_points).pieces
