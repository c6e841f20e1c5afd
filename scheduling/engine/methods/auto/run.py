"""The phases of `auto` for the fewest buses. For the least cost it goes on with `methods.least_cost`."""

from scheduling.engine.methods.auto.dive import dive_or_anneal
from scheduling.engine.methods.auto.electrify import electrify
from scheduling.engine.methods.auto.fit import fit_to_limits
from scheduling.engine.methods.auto.minimise_fleet import minimise_fleet_briefly
from scheduling.engine.methods.auto.params import AutoParams
from scheduling.engine.methods.auto.parts import part_count, schedule_in_parts
from scheduling.engine.methods.auto.phases import Step, new_chains, run_phases
from scheduling.engine.methods.auto.polish import polish, reduce_interlining
from scheduling.engine.methods.auto.stall import saves_a_bus, saves_cost
from scheduling.engine.solution.search import Search

PHASES: tuple[Step, ...] = (
    ("Taking out buses", minimise_fleet_briefly, 0.5, saves_a_bus),
    ("Keeping to the buses and depots at hand", fit_to_limits, 0.65, saves_a_bus),
    ("Looking for the last buses to save", dive_or_anneal, 0.7, saves_a_bus),
    ("Keeping to the buses and depots at hand", fit_to_limits, 0.8, saves_a_bus),
    ("Moving kilometres to electric buses", electrify, 0.92, saves_cost),
    ("Cutting empty kilometres", polish, 0.97, saves_cost),
    ("Keeping buses on their routes", reduce_interlining, 1.0, saves_cost),
)


def run(search: Search, params: AutoParams) -> None:
    search.offer(search.quick_plan)
    if (parts := part_count(search)) > 1 and not search.stopped:
        schedule_in_parts(search, params, parts)
    elif not search.stopped:
        run_phases(new_chains(search, params), PHASES)
