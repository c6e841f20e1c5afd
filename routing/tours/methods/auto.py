"""The default: a race of anneals. Many short ones start from scratch, and the best are warmed and cooled again."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from routing.tours.search.rebuild import new_offers, rebuild
from routing.tours.search.search import Search
from routing.tours.search.stir import stir
from turnus.arrays import Ints

BATCH_SECONDS, MOST_ROUNDS = 0.002, 10_000
MOST_STARTS = 24
SURVIVAL = 3  # one tour in so many goes on to the next stage

# Advances the first row at a heat for some rounds, and keeps the best valid tour in the second.
Annealer = Callable[[Ints, Ints, float, int], None]


class Stage(NamedTuple):
    annealer: Annealer
    hot: float
    cold: float
    until: float  # a share of the time limit


def run(search: Search) -> None:
    network, tour, dice = search.network, search.tour, search.dice
    offers, rate = new_offers(network), np.array([network.range_km / network.places["score"].sum()])

    def rebuilding(current: Ints, best: Ints, heat: float, rounds: int) -> None:
        rebuild(network, tour, offers, current, best, heat, rounds, dice)

    def stirring(current: Ints, best: Ints, heat: float, rounds: int) -> None:
        stir(network, tour, current, best, rate, heat, rounds, dice)

    if _only_length_limits(search):
        stages = [Stage(stirring, 0.8, 0.1, 0.35), Stage(stirring, 0.4, 0.1, 0.62), Stage(stirring, 0.3, 0.07, 0.85)]
        stages.append(Stage(rebuilding, 0.2, 0.02, 1.0))
    else:
        stages = [
            Stage(rebuilding, 0.45, 0.15, 0.65),
            Stage(rebuilding, 0.35, 0.1, 0.85),
            Stage(rebuilding, 0.2, 0.03, 1),
        ]
    starts = min(max(round(1200 * search.control.time_limit / len(network.sights)), 3), MOST_STARTS)
    _race(search, [search.fresh_row() for _ in range(starts)], stages)


def _only_length_limits(search: Search) -> bool:
    network = search.network
    untimed = network.second_effort == 0 and np.isinf(network.places["last_entry"]).all()
    one_leg = network.legs == 1 and 0 < network.range_km < np.inf
    return bool(untimed and one_leg and np.array_equal(network.km, network.km.T))


def _race(search: Search, rows: list[Ints], stages: list[Stage]) -> None:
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
