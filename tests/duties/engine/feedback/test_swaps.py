"""The swaps themselves, with no clock and no search."""

from itertools import pairwise

import pytest

from duties.engine.feedback.judges import DutyJudge, PieceJudge
from duties.engine.feedback.prices import JointScore
from duties.engine.feedback.staffing import Staffing
from duties.engine.feedback.swaps import swapping
from duties.engine.rules import DutyType, Weights
from duties.engine.verify import check_duty, result_of
from scheduling.engine.locks import Locks
from scheduling.engine.verify import verify
from tests.duties.engine.feedback.days import (
    PLAIN,
    TIGHT,
    crossing_deadheads,
    day_of,
    given_day,
    random_day,
    tight_change,
    trips_of,
)
from tests.duties.engine.tiny import exhaustive
from tests.scheduling.engine.problems import charger, trip

SWAPPED = {"X": ("x1", "y2"), "Y": ("y1", "x2")}


def swaps(day, judge):
    return swapping(day.draft, judge, day.prices.paid_hour, lambda: True)


def by_pieces(day):
    return [day.schedule_of(draft) for draft in swaps(day, PieceJudge(day.cutter, day.prices, day.given.blocks))]


def by_duties(day, plan=None):
    """Returns the blocks and the verified duties at the start, by default the best there are, and after each swap."""
    pieces = day.pieces_of(day.draft)
    start = result_of(pieces, exhaustive(pieces).plan if plan is None else plan)
    judge = DutyJudge(day.cutter, day.prices, Staffing.of(start, [block.id for block in day.given.blocks]))
    steps = [(day.given, start)]
    for draft in swaps(day, judge):
        steps.append((day.schedule_of(draft), result_of(day.pieces_of(draft), judge.staffing.plan)))
        assert judge.staffing.cost == pytest.approx(steps[-1][1].cost)
        assert judge.staffing.paid_minutes == pytest.approx(steps[-1][1].paid / 60)
    return steps


def test_a_swap_removes_two_deadheads():
    assert [trips_of(schedule) for schedule in by_pieces(day_of(*crossing_deadheads()))] == [SWAPPED]


@pytest.mark.parametrize("locks", [Locks(blocks={"Y"}), Locks(links={("x1", "x2")})])
def test_a_lock_forbids_the_swap(locks):
    assert by_pieces(day_of(*crossing_deadheads(), locks=locks)) == []


def test_a_swap_that_runs_a_bus_flat_needs_a_charger():
    assert by_pieces(day_of(*crossing_deadheads(last_km=40))) == []
    problem, given = crossing_deadheads(last_km=40, chargers=[charger("C", power_kw=120)])
    [schedule] = by_pieces(day_of(problem, given))
    assert trips_of(schedule) == SWAPPED
    assert [block.id for block, _ in schedule.sessions()] == ["Y"]
    assert verify(problem, schedule) == []


def test_a_swap_cuts_a_piece_that_no_duty_can_hold_whatever_that_costs():
    blocks = {
        "X": [trip("x1", "A", "B", 6, 9, 10), trip("x2", "B", "A", 9.1, 12, 10)],
        "Y": [trip("y1", "A", "B", 8, 9, 10, route="2"), trip("y2", "B", "A", 9.1, 10, 10, route="2")],
    }
    day = day_of(*given_day(blocks), relief_points=())
    assert [trips_of(schedule) for schedule in by_pieces(day)] == [SWAPPED]
    assert [len(result.uncovered) for _, result in by_duties(day)] == [1, 0]


def test_a_driver_stays_on_the_bus_where_there_is_no_time_to_change():
    day = day_of(*tight_change(), PLAIN.model_copy(update={"limits": PLAIN.limits.model_copy(update={"spread": 240})}))
    assert by_pieces(day) == []
    (_, before), (schedule, after) = by_duties(day)
    assert ("x1", "y2") in schedule.links
    assert (len(before.duties), len(after.duties)) == (4, 3)


def test_a_gain_that_the_old_blocks_allow_too_is_not_credited_to_a_swap():
    blocks = {
        "X": [trip("x1", "A", "B", 6, 7, 10), trip("x2", "B", "A", 7.05, 8, 10)],
        "Y": [trip("y1", "A", "B", 6, 7, 10), trip("y2", "B", "A", 7.05, 8, 10)],
    }
    wasteful = ((0,), (1,), (2,), (3,))
    assert len(by_duties(day_of(*given_day(blocks)), wasteful)) == 1


def test_a_swap_that_only_lowers_penalties_is_not_made():
    blocks = {
        "X": [trip("x1", "A", "B", 5, 7, 10), trip("x2", "B", "A", 7.25, 9.25, 10)],
        "Y": [trip("y1", "A", "B", 6, 7, 10), trip("y2", "B", "A", 7.25, 8.25, 10)],
    }
    limits = PLAIN.limits.model_copy(update={"driving": 180})
    rules = PLAIN.model_copy(update={"limits": limits, "weights": Weights(change=20)})
    [(_, result)] = by_duties(day_of(*given_day(blocks), rules))
    assert [duty.changes for duty in result.duties] == [1, 1]


@pytest.mark.parametrize(
    ("score", "is_better"),
    [
        (JointScore(1, 600, 90, 110), True),
        (JointScore(1, 600, 100, 110), False),
        (JointScore(1, 600, 90, 130), False),
        (JointScore(0, 0, 500, 500), True),
        (JointScore(2, 300, 10, 10), False),
        (JointScore(1, 900, 10, 10), False),
    ],
)
def test_a_score_must_cover_more_or_else_save_with_and_without_penalties(score, is_better):
    assert score.beats(JointScore(1, 600, 100, 120)) is is_better


def first_fit(pieces):
    """Returns legal duties, in which each piece has gone to the first that can take it."""
    plan = []
    for piece in range(len(pieces.pieces)):
        duty = next((duty for duty in [*plan, []] if not check_duty(pieces, (*duty, piece)).breaches), None)
        if duty is not None:
            plan += [] if duty else [duty]
            duty.append(piece)
    return tuple(map(tuple, plan))


@pytest.mark.slow
def test_every_swap_on_random_days_keeps_all_rules_and_locks_and_beats_the_last():
    by_each = []
    for seed in range(60):
        problem, given = random_day(seed)
        locks = Locks([block.id for block in given.blocks[3:4]], sorted(given.links)[::5])
        day = day_of(problem, given, TIGHT, None if seed % 3 else (), locks)
        pieces = day.pieces_of(day.draft)
        if not pieces.pieces:
            continue
        steps = by_duties(day, first_fit(pieces))
        scores = [day.prices.score(schedule.blocks, result) for schedule, result in steps]
        assert all(after.beats(before) for before, after in pairwise(scores))
        schedules = by_pieces(day)
        for schedule in [*schedules, *(schedule for schedule, _ in steps[1:])]:
            assert verify(problem, schedule, set(problem.trips.ids) - given.trip_ids) == []
            assert list(trips_of(schedule)) == list(trips_of(given))
            assert schedule.blocks[3:4] == given.blocks[3:4]
            assert schedule.links >= locks.links
        by_each.append((len(schedules), len(steps) - 1))
    assert min(map(sum, zip(*by_each, strict=True))) > 5  # or else the test would say little


def test_a_repair_keeps_the_cap_on_a_type_of_duty():
    limits = PLAIN.limits.model_copy(update={"spread": 240})
    rules = PLAIN.model_copy(
        update={"limits": limits, "types": (DutyType(name="Short", most_work=60), DutyType(name="Long", most=0))}
    )
    assert len(by_duties(day_of(*tight_change(), rules))) == 1
