"""The default: multi-start annealing. Many short runs start from scratch, and the best are reheated in stages."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from routing.tours.search.local_search import local_search
from routing.tours.search.rebuild import new_offers, rebuild
from routing.tours.search.search import Search
from turnus.base.arrays import Ints

BATCH_SECONDS, MOST_ROUNDS = 0.002, 10_000
FEWEST_STARTS, MOST_STARTS = 3, 24
MOST_SEED_SIGHTS, SEED_RANGE_SHARE = 24, 0.7  # of the range
SURVIVAL = 3  # one tour in so many goes on to the next stage

# Advances the first row at a temperature for some rounds, and keeps the best valid tour in the second.
Annealer = Callable[[Ints, Ints, float, int], None]


class Stage(NamedTuple):
    annealer: Annealer
    hot: float
    cold: float
    until: float  # a share of the time limit


def run(search: Search) -> None:
    network, tour, rng = search.network, search.tour, search.rng
    offers, rate = new_offers(network), np.array([network.range_km / network.places["score"].sum()])

    def rebuilding(current: Ints, best: Ints, temperature: float, rounds: int) -> None:
        rebuild(network, tour, offers, current, best, temperature, rounds, rng)

    def searching_locally(current: Ints, best: Ints, temperature: float, rounds: int) -> None:
        local_search(network, tour, current, best, rate, temperature, rounds, rng)

    seconds = search.control.time_limit
    if _only_length_limits(search):
        rows = [_seed_tour(search) for _ in range(_starts(1200 * seconds / len(network.sights)))]
        stages = [
            Stage(searching_locally, 0.8, 0.1, 0.35),
            Stage(searching_locally, 0.4, 0.1, 0.62),
            Stage(searching_locally, 0.3, 0.07, 0.85),
        ]
        stages.append(Stage(rebuilding, 0.2, 0.02, 1.0))
    else:
        # Annealing takes time by the square of the tour's length, which a pilot run estimates.
        pilot = _anneal(search, Stage(rebuilding, 0.3, 0.1, 0.02), search.fresh_row(), 0.02 * seconds)
        rows = [pilot, *(search.fresh_row() for _ in range(_starts(6000 * seconds / pilot[0] ** 2) - 1))]
        stages = [Stage(rebuilding, 0.45, 0.12, 0.65), Stage(rebuilding, 0.35, 0.1, 0.85)]
        stages.append(Stage(rebuilding, 0.2, 0.03, 1.0))
    _anneal_in_stages(search, rows, stages)


def _starts(affordable: float) -> int:
    return min(max(round(affordable), FEWEST_STARTS), MOST_STARTS)


def _seed_tour(search: Search) -> Ints:
    """Returns a starting tour through a few random sights, since small moves seldom reach a distant cluster."""
    network, row = search.network, search.fresh_row()
    stops, km = row[1 : row[0] + 1], network.km
    for sight in search.generator.permutation(network.sights)[: search.generator.integers(MOST_SEED_SIGHTS)]:
        arcs = km[stops[:-1], stops[1:]]
        detours = km[stops[:-1], sight] + km[sight, stops[1:]] - arcs
        if sight not in stops and arcs.sum() + detours.min() <= SEED_RANGE_SHARE * network.range_km:
            stops = np.insert(stops, detours.argmin() + 1, sight)
    return search.row_of(stops.tolist())


def _only_length_limits(search: Search) -> bool:
    network = search.network
    untimed = network.second_effort == 0 and np.isinf(network.places["last_entry"]).all()
    one_leg = network.legs == 1 and 0 < network.range_km < np.inf
    return bool(untimed and one_leg and np.array_equal(network.km, network.km.T))


def _anneal_in_stages(search: Search, rows: list[Ints], stages: list[Stage]) -> None:
    """Anneals every tour in each stage for an equal time, and passes the best on to the next stage."""
    control = search.control
    for stage in stages:
        deadlines = np.linspace(control.seconds, stage.until * control.time_limit, len(rows) + 1)[1:]
        rows = [_anneal(search, stage, row, deadline) for row, deadline in zip(rows, deadlines, strict=True)]
        rows = sorted(rows, key=search.score, reverse=True)[: max(len(rows) // SURVIVAL, 1)]


def _anneal(search: Search, stage: Stage, start: Ints, deadline: float) -> Ints:
    control = search.control
    current, best, rounds, began = start.copy(), start.copy(), 4, control.seconds
    while True:
        now = control.seconds
        progress = min((now - began) / max(deadline - began, 1e-9), 1)
        stage.annealer(current, best, stage.hot * (stage.cold / stage.hot) ** progress, rounds)
        after = control.seconds
        rounds = min(rounds * 5 // 4 + 1, MOST_ROUNDS) if after - now < BATCH_SECONDS else max(rounds * 4 // 5, 1)
        search.offer(best)
        if not control.goes_on() or after >= deadline:
            return best
