"""Lists every column of a tiny problem from the model's own arcs, with none of the pricers' code."""

from collections import defaultdict

from scheduling.engine.methods.colgen.pricing import Column
from scheduling.engine.methods.events import DEPOT, all_arcs


def every_column(pricing):
    for depot in range(len(pricing.problem.depots)):
        arcs = defaultdict(list)
        for tail, *arc in zip(
            *(part.tolist() for part in all_arcs(pricing.problem, pricing.events, depot)), strict=True
        ):
            arcs[tail].append(arc)
        yield from _extensions(pricing.problem, arcs, Column(depot, (), 0.0), pricing.problem.bus.usable_kwh)


def _extensions(problem, arcs, column, kwh):
    count, bus = len(problem.trips), problem.bus
    for head, km, used, gain in arcs[column.path[-1] if column.path else DEPOT]:
        left = (
            min(kwh + gain, bus.usable_kwh)
            - used
            - (problem.trips.km[head] * bus.kwh_per_km if 0 <= head < count else 0)
        )
        if left < -1e-9:
            continue
        if head != DEPOT:
            yield from _extensions(problem, arcs, Column(column.depot, (*column.path, head), column.km + km), left)
        elif min(column.path) < count:
            yield column._replace(km=column.km + km)
