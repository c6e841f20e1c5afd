"""The way in: a verified night for a verified schedule."""

import time
from dataclasses import replace

from scheduling.engine.night.bill import bill_of
from scheduling.engine.night.daytime import day_windows
from scheduling.engine.night.depots import arrange_depots
from scheduling.engine.night.plan import Bill, Night
from scheduling.engine.night.timings import Timer, grids_for
from scheduling.engine.night.verify import verify_night
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Schedule

TIME_LIMIT_SECONDS = 120.0


class UnverifiedNightError(RuntimeError):
    """A planned night breaks a rule. That is a bug, never the user's fault."""


def plan_night(problem: Problem, schedule: Schedule, time_limit: float = TIME_LIMIT_SECONDS) -> Night:
    """Where a depot lacks plugs or grid power, the plan adds them, and says so."""
    deadline, currency = time.monotonic() + time_limit, problem.tariff.currency if problem.tariff else None
    electric = {bus.id: bus for bus in problem.vehicle_types if not bus.diesel}
    days, levels = {}, {}
    for block in schedule.blocks:
        if bus := electric.get(block.vehicle_type):
            days[block.id], levels[block] = day_windows(problem, block, bus)
    if not days:
        return Night((), (), (), Bill(()), Bill(()), currency)
    depots, queues = arrange_depots(problem, levels)
    timer = Timer(problem, days, queues, deadline)

    stated_grids = {problem.places[depot.place].id: depot.grid_kw for depot in problem.depots if depot.grid_kw}
    earliest = timer.on_arrival(stated_grids)
    grids = grids_for(earliest, stated_grids)
    sessions = tuple(earliest.sessions())
    bill = bill_of(problem, sessions)
    night = Night(
        depots=tuple(replace(depot, planned_grid_kw=grids.get(depot.place)) for depot in depots),
        stays=tuple(turn.stay for queue in queues for turn in queue),
        sessions=sessions,
        bill=bill,
        on_arrival=bill,
        currency=currency,
    )
    _check(problem, schedule, night)

    cheapest = timer.cheapest(grids, earliest)
    if cheapest is None:
        return replace(night, timed=False)
    sessions = tuple(cheapest.sessions())
    timed = replace(night, sessions=sessions, bill=bill_of(problem, sessions))
    _check(problem, schedule, timed)
    return min(timed, night, key=lambda each: (round(each.bill.cost, 6), each.bill.peak_kw))


def _check(problem: Problem, schedule: Schedule, night: Night) -> None:
    if faults := verify_night(problem, schedule, night):
        raise UnverifiedNightError(faults[0])
