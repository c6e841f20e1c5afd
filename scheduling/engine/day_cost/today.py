"""Prices today's blocks in their favour: with no battery, the best depot, and each gap spent in the cheaper way."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, pairwise

import numpy as np

from scheduling.engine.day_cost.pricing import DayCost, PricedBlock, Pricer
from scheduling.engine.day_cost.tally import total_of
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Activity, Kind

# A trip without a block is priced as a block of its own, which overstates today's cost and so the saving.
MOST_UNBLOCKED_SHARE = 0.01
FEWEST_TRIPS_TO_JUDGE = 20  # among fewer, a bus for each trip may be the truth


def why_today_is_unpriced(problem: Problem) -> str:
    """Returns a sentence on why the feed's blocks give no cost to compare with, or "" if they give one."""
    blocks = problem.trips.blocks
    unblocked = blocks.count("")
    if unblocked == len(blocks):
        return "The feed has no blocks."
    if unblocked > MOST_UNBLOCKED_SHARE * len(blocks):
        return f"The feed gives no block to {unblocked:,} of the {len(blocks):,} trips."
    if len(set(blocks)) == len(blocks) >= FEWEST_TRIPS_TO_JUDGE:
        return "The feed gives each trip a block of its own, so it does not say what a bus runs."
    return ""


def price_todays_blocks(problem: Problem) -> DayCost | None:
    """Returns what today's blocks cost, or None if `why_today_is_unpriced` has a reason.

    Its buses are the most that are out at once, since many feeds' blocks are half-days.
    """
    if why_today_is_unpriced(problem):
        return None
    pricer, blocks, changes = Pricer(problem), {}, []
    for name, trips in _members(problem).items():
        days = (_priced_day(pricer, trips, depot.place) for depot in problem.depots)
        blocks[name], pull_out, pull_in = min(days, key=lambda day: day[0].tally.cost(pricer.prices))
        for back, out in (*blocks[name].parked, (pull_in, pull_out)):
            changes += [(back, -1), (out, 1)]
    most_out = max(accumulate(change for _, change in sorted(changes)))
    total = total_of([block.tally for block in blocks.values()])
    return DayCost(pricer.prices, total._replace(vehicles=most_out), blocks)


def _members(problem: Problem) -> dict[str, list[int]]:
    trips, members = problem.trips, defaultdict(list)
    for trip in np.lexsort((trips.arrival, trips.departure)).tolist():
        members[trips.blocks[trip] or f"(trip {trips.ids[trip]})"].append(trip)
    return members


def _priced_day(pricer: Pricer, trips: list[int], depot: int) -> tuple[PricedBlock, int, int]:
    """Returns the block as run from this place, with the start of its pull-out and the end of its pull-in."""
    moves = list(_cheapest_moves(pricer, trips, depot))
    return pricer.block(moves, moves[0].from_place), moves[0].start, moves[-1].end


def _cheapest_moves(pricer: Pricer, trips: list[int], depot: int) -> Iterator[Activity]:
    problem, home = pricer.problem, pricer.problem.places[depot].id
    yield _run_before(problem, trips[0], depot)
    yield (before := _trip(problem, trips[0]))
    for first, second in pairwise(trips):
        after, way = _trip(problem, second), [_run_after(problem, first, problem.trips.origin.item(second))]
        if after.start - before.end >= pricer.prices.park_seconds:
            back, out = _run_after(problem, first, depot), _run_before(problem, second, depot)
            if out.start - back.end >= pricer.prices.park_seconds:
                direct, parking = (pricer.block([before, *runs, after], home).tally for runs in (way, [back, out]))
                way = [back, out] if parking.cost(pricer.prices) < direct.cost(pricer.prices) else way
        yield from way
        yield (before := after)
    yield _run_after(problem, trips[-1], depot)


def _trip(problem: Problem, trip: int) -> Activity:
    trips = problem.trips
    ends = problem.places[trips.origin.item(trip)].id, problem.places[trips.destination.item(trip)].id
    return Activity(Kind.TRIP, *ends, trips.departure.item(trip), trips.arrival.item(trip), 0, 0, 0, trips.ids[trip])


def _run_before(problem: Problem, trip: int, origin: int) -> Activity:
    destination = problem.trips.origin.item(trip)
    start = problem.trips.departure.item(trip) - problem.deadhead_seconds.item(origin, destination)
    return _run(problem, origin, destination, start)


def _run_after(problem: Problem, trip: int, destination: int) -> Activity:
    return _run(problem, problem.trips.destination.item(trip), destination, problem.trips.arrival.item(trip))


def _run(problem: Problem, origin: int, destination: int, start: int) -> Activity:
    end = start + problem.deadhead_seconds.item(origin, destination)
    return Activity(Kind.DEADHEAD, problem.places[origin].id, problem.places[destination].id, start, end, 0, 0, 0)
