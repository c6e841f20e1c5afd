"""Buses of 100 kWh that use 1 kWh a km, on loops from their depot, so that a night can be worked out on paper."""

from dataclasses import replace

from scheduling.engine.model.tariff import Tariff
from scheduling.engine.problem import Charger, Depot
from scheduling.engine.schedule import Activity, Block, Kind, Schedule
from scheduling.engine.verify import verify
from tests.scheduling.engine.problems import HOUR, line_problem, trip


def tariff(prices, demand_charge=0.0):
    """`prices` by the hour at which they start."""
    return Tariff(tuple((round(hour * HOUR), price) for hour, price in sorted(prices.items())), demand_charge)


CHEAP_NIGHT = tariff({0: 0.1, 4: 0.3})


def depot_day(*days, tariff=None, bus=None, charger=None, **depot):
    """Each day is a list of (from hour, to hour, kWh): a loop if it uses them, a session if they are negative."""
    loops = [(f"B{number}", *leg) for number, day in enumerate(days, 1) for leg in day if leg[2] > 0]
    problem = line_problem([trip(f"{name}-{start}", "A", "A", start, end, kwh) for name, start, end, kwh in loops])
    problem = replace(
        problem,
        depots=(Depot("depot", 0, **depot),),
        chargers=() if charger is None else (Charger("charger", 0, len(days), **charger),),
        vehicle_types=(replace(problem.bus, **bus or {}),),
        tariff=tariff,
    )
    schedule = Schedule(tuple(_block(number, day) for number, day in enumerate(days, 1)))
    assert verify(problem, schedule) == []
    return problem, schedule


def _block(number, day):
    level, rows = 100, []
    for start, end, kwh in day:
        times = ("A", "A", round(start * HOUR), round(end * HOUR))
        if kwh > 0:
            rows.append(Activity(Kind.TRIP, *times, kwh, level, level - kwh, f"B{number}-{start}", "1"))
        else:
            rows.append(Activity(Kind.CHARGE, *times, 0, level, level - kwh, charger_id="charger", plug=number))
        level -= kwh
    out = Activity(Kind.PULL_OUT, "A", "A", rows[0].start, rows[0].start, 0, 100, 100)
    back = Activity(Kind.PULL_IN, "A", "A", rows[-1].end, rows[-1].end, 0, level, level)
    return Block(f"B{number}", "bus", (out, *rows, back))
