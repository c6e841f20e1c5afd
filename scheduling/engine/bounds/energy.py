"""A lower bound that knows about batteries and plugs: an LP in which buses at one node may pool their energy.

Energy is counted in km of range. With several vehicle types, the bus is the best of each: the longest
range and the lowest consumption.
"""

import math
import time
from collections.abc import Collection, Iterator

import highspy
import numpy as np
from scipy import sparse

from scheduling.engine.bounds.best_case import has_diesel, most_kw, plugs_at_once
from scheduling.engine.bounds.time_space import OUTSIDE, Network, Resolution, time_space_network
from scheduling.engine.problem import Problem
from turnus.base.arrays import Floats, Ints

EXACT = Resolution(grid_seconds=1, near_places=10**9)
RESOLUTIONS = (Resolution(7200, 0), Resolution(1800, 2), Resolution(600, 4), Resolution(180, 6), EXACT)
MOST_ARCS = 400_000
# Where a coarse bound is below this share of the diesel fleet, a fine one seldom passes it, so it gets only
# a share of the time and leaves the core to the search.
PROMISING, LONG_SHOT_SHARE = 0.85, 0.15
MARGIN = 0.01  # buses, far above the solver's tolerance


def rising_bounds(
    problem: Problem, seconds: float, diesel_vehicles: int = 0, optional: Collection[str] = ()
) -> Iterator[int]:
    """Bounds from ever finer networks, for as long as the next is likely to be solved in time."""
    deadline = time.monotonic() + seconds
    networks = [time_space_network(problem, resolution, optional) for resolution in RESOLUTIONS[:2]]
    bound, pace = 0, 0.0  # the pace is in seconds for each unit of `_effort`
    for network in networks:
        if pace * _effort(network) > deadline - time.monotonic():
            return
        began = time.monotonic()
        bound = whole_buses(relaxed_fleet(problem, network, deadline - began))
        pace = (time.monotonic() - began) / _effort(network)
        yield bound
    if bound < PROMISING * diesel_vehicles:
        deadline = min(deadline, time.monotonic() + LONG_SHOT_SHARE * seconds)
    # The finer networks differ little in size, so only the finest that fits is solved.
    finest = None
    for resolution in RESOLUTIONS[2:]:
        network = time_space_network(problem, resolution, optional)
        if len(network.km) > MOST_ARCS or pace * _effort(network) > deadline - time.monotonic():
            break
        finest = network
    if finest is not None:
        yield whole_buses(relaxed_fleet(problem, finest, deadline - time.monotonic()))


def _effort(network: Network) -> float:
    """The interior-point method's time grows about like this."""
    return float(len(network.km) ** 1.8)


def energy_bound(problem: Problem, resolution: Resolution = EXACT, optional: Collection[str] = ()) -> int:
    return whole_buses(relaxed_fleet(problem, time_space_network(problem, resolution, optional)))


def whole_buses(fleet: float) -> int:
    return math.ceil(fleet - MARGIN)


def relaxed_fleet(problem: Problem, network: Network, seconds: float = math.inf) -> float:
    """The LP's optimum, or 0 if it is not found in time or a diesel bus makes batteries no limit."""
    if has_diesel(problem) or problem.bus.diesel:
        return 0.0
    solver = highspy.Highs()
    options: dict[str, bool | str | float] = {
        "output_flag": False,
        "solver": "ipm",
        "run_crossover": "off",
        "time_limit": max(seconds, 0.0),
    }
    for option, value in options.items():
        solver.setOptionValue(option, value)
    solver.passModel(_relaxation(problem, network))
    solver.run()
    return solver.getObjectiveValue() if solver.getModelStatus() == highspy.HighsModelStatus.kOptimal else 0.0


def _relaxation(problem: Problem, network: Network) -> highspy.HighsLp:
    """Columns: each arc's buses, each arc's energy on arrival in full batteries, and each charging arc's gain."""
    arcs, trips = len(network.km), len(network.trips)
    range_km, kwh_per_km = problem.bus.range_km, min(bus.kwh_per_km for bus in problem.vehicle_types if not bus.diesel)
    charging = np.flatnonzero(network.charger >= 0)
    power = np.array([most_kw(problem, charger) for charger in problem.chargers])[network.charger[charging]]
    plugs = np.array([plugs_at_once(problem, charger) for charger in problem.chargers])[network.charger[charging]]
    gain_per_bus = power * network.seconds[charging] / 3600 / kwh_per_km / range_km
    used = network.km / range_km

    entering, leaving = _incidence(network.head, network.nodes), _incidence(network.tail, network.nodes)
    on_arc = _incidence(charging, arcs)
    buses_kept = [entering - leaving, None, None]
    energy_kept = [-leaving @ _diagonal(used), entering - leaving, entering @ on_arc]
    battery_holds = [_diagonal(1 - used), -sparse.eye_array(arcs), -on_arc]
    gain_needs_buses = [_diagonal(gain_per_bus) @ on_arc.T, None, -sparse.eye_array(len(charging))]
    matrix = sparse.block_array([buses_kept, energy_kept, battery_holds, gain_needs_buses], format="csc")

    lp = highspy.HighsLp()
    lp.num_row_, lp.num_col_ = matrix.shape
    lp.col_cost_ = np.concatenate([network.tail == OUTSIDE, np.zeros(arcs + len(charging))])
    lp.col_lower_ = np.concatenate([network.required, np.zeros(lp.num_col_ - trips)])
    lp.col_upper_ = np.concatenate([network.trips, np.full(2 * arcs - trips, np.inf), gain_per_bus * plugs])
    lp.row_lower_ = np.zeros(lp.num_row_)
    lp.row_upper_ = np.concatenate([np.zeros(network.nodes), np.full(lp.num_row_ - network.nodes, np.inf)])
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = matrix.indptr, matrix.indices, matrix.data
    return lp


def _incidence(rows: Ints, size: int) -> sparse.csr_array:
    """A 1 in each column, at its row, except where that is OUTSIDE."""
    columns = np.flatnonzero(rows != OUTSIDE)
    return sparse.csr_array((np.ones(len(columns)), (rows[columns], columns)), shape=(size, len(rows)))


def _diagonal(values: Floats) -> sparse.dia_array:
    return sparse.diags_array(values, shape=(len(values), len(values)))
