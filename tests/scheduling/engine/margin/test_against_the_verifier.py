"""A stated margin holds, and a little more does not. Each bad day is written out, and the verifier judges it."""

from bisect import bisect_left
from dataclasses import replace

import pytest

from scheduling.engine.margin import LONGEST_DELAY, block_margins
from scheduling.engine.margin.leeway import leeways
from scheduling.engine.schedule import Kind, Schedule
from scheduling.engine.verify import verify
from scheduling.engine.verify.intake import level_reached
from scheduling.engine.verify.lookup import Lookup
from scheduling.engine.verify.sessions import session_faults, shared_plugs
from tests.scheduling.engine.margin.cases import random_day


def recharged(problem, block, kw=None):
    """The block with the levels of a bus that takes all it can."""
    bus, [site], rows = problem.bus, problem.chargers, []
    level = bus.ceiling_kwh
    for row in block.activities:
        hours = (row.end - row.start) / 3600
        if row.kind == Kind.CHARGE:
            flowing = max(hours - site.connect_seconds / 3600, 0)
            after = level_reached(bus, kw[row] if kw else site.power_kw, level, flowing)
        else:
            after = level - row.km * bus.kwh_per_km * (1.1 if row.trip_id else 1) - hours * bus.climate_kw
        rows.append(row._replace(soc_start_kwh=level, soc_end_kwh=after))
        level = after
    return replace(block, activities=tuple(rows))


def is_flat(problem, block):
    return block.lowest_kwh < problem.bus.floor_kwh - 1e-7


def thirstier(problem, percent):
    bus, factor = problem.bus, 1 + percent / 100
    bus = replace(bus, kwh_per_km=bus.kwh_per_km * factor, climate_kw=bus.climate_kw * factor)
    return replace(problem, vehicle_types=(bus,))


@pytest.mark.parametrize("site_kw", [None, 80])
@pytest.mark.parametrize("seed", range(10))
def test_extra_consumption(seed, site_kw):
    problem, schedule = random_day(seed, site_kw=site_kw)
    margins = block_margins(problem, schedule)
    kw = {session: leeway.kw for session, leeway in leeways(Lookup(problem), schedule).items()}
    for margin in margins:
        percent = margin.consumption.percent
        assert not is_flat(problem, recharged(thirstier(problem, percent), margin.block, kw))
        assert is_flat(problem, recharged(thirstier(problem, percent + 0.1), margin.block, kw))
    cold = thirstier(problem, min(margin.consumption.percent for margin in margins))
    assert verify(cold, Schedule(tuple(recharged(cold, block, kw) for block in schedule.blocks))) == []


def delayed(problem, schedule, block, late_trip, delay):
    """The problem and the block as they turn out. Each session is as long as the verifier lets it be."""
    lookup, others = Lookup(problem), tuple(other for other in schedule.blocks if other is not block)
    departure, arrival = problem.trips.departure.copy(), problem.trips.arrival.copy()
    rows, ready = [block.activities[0]], 0

    def is_forbidden(session):
        alone = replace(block, activities=(session,))
        return any(session_faults(lookup, alone)) or any(shared_plugs(lookup, Schedule((*others, alone))))

    for index, row in enumerate(block.activities[1:], 1):
        now, seconds = rows[-1].end, row.end - row.start
        if row.kind == Kind.TRIP:
            start = max(row.start, ready)
            end = start + seconds + delay * (row == late_trip)
            trip = problem.trips.ids.index(row.trip_id)
            departure[trip], arrival[trip] = start, end
            rows.append(row._replace(start=start, end=end))
            ready = end + problem.min_layover_seconds
        elif row.kind == Kind.CHARGE:
            start, onward = max(now, row.start), block.activities[index + 1]
            if onward.kind != Kind.PULL_IN:
                following = next(later for later in block.activities[index:] if later.kind == Kind.TRIP)
                way = (onward.end - onward.start) * (onward.kind == Kind.DEADHEAD)
                seconds = min(seconds, max(following.start - way, ready) - start)
            # The bus holds its booking from the planned start, and so never jumps past another's.
            ends = range(start + max(problem.chargers[0].min_session_seconds, 1), start + seconds + 1)
            allowed = bisect_left(ends, True, key=lambda end, row=row: is_forbidden(row._replace(end=end)))
            rows.append(row._replace(start=start, end=ends[allowed - 1] if allowed else start))
        else:
            rows.append(row._replace(start=now, end=now + seconds))
            ready += seconds
    happened = problem.with_trips(replace(problem.trips, departure=departure, arrival=arrival))
    driven = tuple(row for row in rows if row.kind != Kind.CHARGE or row.end > row.start)
    return happened, recharged(problem, replace(block, activities=driven))


@pytest.mark.parametrize("seed", range(12))
def test_delay_before_running_flat(seed):
    problem, schedule = random_day(seed)
    for block, _, _, late, _ in block_margins(problem, schedule):
        for trip in block.of_kind(Kind.TRIP):
            happened, driven = delayed(problem, schedule, block, trip, late.seconds if late else LONGEST_DELAY)
            assert not is_flat(problem, driven)
            # Two empty runs meet where a session is missed. Nothing else may be wrong.
            faults = verify(happened, Schedule(tuple(driven if other is block else other for other in schedule.blocks)))
            assert {fault.cause for fault in faults} <= {"is a second empty run in a row"}
        if late:
            assert is_flat(problem, delayed(problem, schedule, block, late.trip, late.seconds + 1)[1])


@pytest.mark.parametrize("seed", range(4))
def test_delay_before_leaving_late(seed):
    problem, schedule = random_day(seed)

    def is_punctual(block, trip, delay):
        return (delayed(problem, schedule, block, trip, delay)[0].trips.departure == problem.trips.departure).all()

    for block, *_, turn in block_margins(problem, schedule):
        assert all(is_punctual(block, trip, turn.seconds) for trip in block.of_kind(Kind.TRIP))
        assert not is_punctual(block, turn.trip, turn.seconds + 1)


def test_the_random_days_do_run_flat():
    delays = [margin.battery_delay for seed in range(12) for margin in block_margins(*random_day(seed))]
    assert sum(late is not None and late.lost_plug_seconds > 0 for late in delays) >= 12
