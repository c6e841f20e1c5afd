"""How large a model would be, counted without building it."""

import numpy as np

from scheduling.engine.methods.events import events_of
from scheduling.engine.methods.milp.params import Formulation, MilpParams
from scheduling.engine.methods.reduction.chains import fully_merged
from scheduling.engine.methods.reduction.params import ReductionParams
from scheduling.engine.problem import Problem
from turnus.base.cgroups import available_memory, total_memory
from turnus.base.errors import InputError

# PuLP's objects, the file it writes and the solver's copy, for each binary variable.
BYTES_PER_ARC = 7000
SECONDS_PER_ARC = 1e-4
MEMORY_SHARE = 0.75
COLGEN_TRIPS = 1000  # up to which column generation is worth suggesting
ALWAYS_ALLOWED_SECONDS = 2  # so that no small problem is refused for a short limit


def arc_count(problem: Problem, formulation: Formulation) -> int:
    """The binary variables of the whole model before pruning, or slightly more."""
    count = len(problem.trips)
    if count == 0:
        return 0
    events, links = events_of(problem), _link_count(problem) + 2 * count
    arcs = links
    for index, charger in enumerate(problem.chargers):
        first, stop = events.offsets[index : index + 2].tolist()
        entering, leaving = stop - events.first_after[index], events.last_before[index] + 1 - first
        each_plug = int(entering.sum() + leaving.sum()) + 3 * (stop - first)
        ample = formulation == "tight" and charger.plugs >= count
        arcs += links if ample else each_plug * min(charger.plugs, count)
    return arcs * len(problem.depots)


def objection(problem: Problem, params: MilpParams) -> str | None:
    return None if fits_memory(problem, params.formulation) else too_large(problem, params, "the MILP model")


def fits_memory(problem: Problem, formulation: Formulation) -> bool:
    return arc_count(problem, formulation) * BYTES_PER_ARC <= _spare_bytes()


def can_build_now(arcs: int, seconds: float) -> bool:
    """In the memory that is free, and with most of the time left for solving."""
    return arcs * BYTES_PER_ARC < available_memory() and 3 * arcs * SECONDS_PER_ARC < seconds


def too_large(problem: Problem, params: MilpParams, model: str) -> str:
    arcs = arc_count(problem, params.formulation)
    return (
        f"{_size(problem, arcs, model)} and need about {arcs * BYTES_PER_ARC / 1e9:,.0f} GB of memory, "
        f"where this machine can spare {_spare_bytes() / 1e9:,.0f} GB; use {_alternatives(problem, params)}"
    )


def check_time(problem: Problem, params: MilpParams, seconds: float, model: str = "the MILP model") -> None:
    """The thesis's formulation is built whole. The tight one can work on samples, which weigh up each link once."""
    arcs = arc_count(problem, params.formulation)
    needed = (arcs if params.formulation == "thesis" else _link_count(problem) / 4) * SECONDS_PER_ARC
    if needed > max(seconds, ALWAYS_ALLOWED_SECONDS):
        raise InputError(
            f"{_size(problem, arcs, model)} and take about {needed:,.0f} s to build, with {seconds:,.0f} s left; "
            f"raise the time limit, or use {_alternatives(problem, params)}"
        )


def _size(problem: Problem, arcs: int, model: str) -> str:
    return f"{model} of these {len(problem.trips):,} trips would have {arcs:,} binary variables"


def _spare_bytes() -> float:
    return total_memory() * MEMORY_SHARE


def _alternatives(problem: Problem, params: MilpParams) -> str:
    methods = ["auto", "gga"]
    if len(problem.trips) <= COLGEN_TRIPS:
        methods.append("colgen")
    if not isinstance(params, ReductionParams) and fits_memory(fully_merged(problem, ReductionParams()), "tight"):
        methods.append("reduction")
    if params.formulation == "thesis" and fits_memory(problem, "tight"):
        methods.append("formulation=tight")
    return " or ".join(methods)


def _link_count(problem: Problem) -> int:
    trips, links = problem.trips, 0
    for place in np.unique(trips.origin):
        departures = np.sort(trips.departure[trips.origin == place])
        ready = problem.ready + problem.deadhead_seconds[trips.destination, place]
        links += int((len(departures) - np.searchsorted(departures, ready)).sum())
    return links
