"""The `reduction` method."""

from scheduling.engine.bounds.diesel import diesel_fleet
from scheduling.engine.methods.milp.limits import check_time
from scheduling.engine.methods.milp.optimiser import Optimiser
from scheduling.engine.methods.reduction.chains import Reduction
from scheduling.engine.methods.reduction.limits import MODEL
from scheduling.engine.methods.reduction.merge import merge_trips
from scheduling.engine.methods.reduction.params import ReductionParams
from scheduling.engine.solution.search import Search


def run(search: Search, params: ReductionParams) -> None:
    search.stage = "Merging trips"
    reduction = merge_trips(search, params)
    diesel_vehicles = diesel_fleet(reduction.problem)
    _report(search, reduction, diesel_vehicles)
    if not search.stopped:
        check_time(reduction.problem, params, search.remaining_seconds, MODEL)
    Optimiser(search, params, reduction.problem, diesel_vehicles, reduction.expand, reduction.contract).run()


def _report(search: Search, reduction: Reduction, diesel_vehicles: int) -> None:
    before, after = len(search.problem.trips), len(reduction.chains)
    raised = diesel_vehicles > search.diesel_vehicles
    search.details |= {
        "trips_before": before,
        "trips_after": after,
        "longest_chain": max(map(len, reduction.chains)),
        "reduced_diesel_vehicles": diesel_vehicles,
        "raised_diesel_fleet": raised,
    }
    if after == before:
        search.notes.append("No trips were merged, so the MILP was given the whole timetable.")
        return
    fleet = (
        f"raised the diesel fleet from {search.diesel_vehicles} to {diesel_vehicles}"
        if raised
        else f"left the diesel fleet at {diesel_vehicles}"
    )
    search.notes.append(f"Merging cut {before:,} trips to {after:,} ({1 - after / before:.0%} fewer), and {fleet}.")
