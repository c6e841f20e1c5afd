"""The default: several short anneals from scratch, then the best tour is warmed and cooled again."""

import time
from collections.abc import Callable

import numpy as np

from routing.tours.search.rebuild import new_offers, rebuild
from routing.tours.search.search import Search
from routing.tours.search.stir import stir
from turnus.arrays import Ints

import os


def P(k, d):
    return float(os.environ.get(k, d))


CLOCK = time.process_time
BATCH_SECONDS, MOST_ROUNDS = 0.002, 10_000
# Advances the first row at a heat for some rounds, and keeps the best valid tour in the second.
Annealer = Callable[[Ints, Ints, float, int], None]


def run(search: Search) -> None:
    network, tour, dice = search.network, search.tour, search.dice
    offers, rate = new_offers(network), np.zeros(1)

    def rebuilding(current: Ints, best: Ints, heat: float, rounds: int) -> None:
        rebuild(network, tour, offers, current, best, heat, rounds, dice)

    def stirring(current: Ints, best: Ints, heat: float, rounds: int) -> None:
        stir(network, tour, current, best, rate, heat, rounds, dice)

    if not _only_length_limits(search):
        starts = int(P("RS", 6))
        for start in range(1, starts + 1):
            _anneal(search, rebuilding, search.fresh_row(), (P("RH", 0.6), P("RL", 0.1)), 0.85 * start / starts)
        _anneal(search, rebuilding, search.best, (0.2, 0.02), 1.0)
        return
    rate[0] = network.range_km / network.places["score"].sum()
    starts = max(1, round(P("SS", 300) * search.control.time_limit / len(network.sights)))
    starts = min(starts, 24)
    for start in range(1, starts + 1):
        _anneal(search, stirring, search.fresh_row(), (P("SH", 1), P("SL", 0.08)), 0.7 * start / starts)
    _anneal(search, stirring, search.best, (P("SM", 0.25), 0.04), 0.85)
    _anneal(search, rebuilding, search.best, (P("PH", 0.2), 0.02), 1.0)


def _only_length_limits(search: Search) -> bool:
    network = search.network
    untimed = network.second_effort == 0 and np.isinf(network.places["last_entry"]).all()
    return bool(
        untimed and network.legs == 1 and 0 < network.range_km < np.inf and np.array_equal(network.km, network.km.T)
    )


def _anneal(search: Search, advance: Annealer, start: Ints, heats: tuple[float, float], until: float) -> None:
    """Cools from the first heat to the second, which it reaches at the share `until` of the time limit."""
    control, (hot, cold) = search.control, heats
    current, best, rounds = start.copy(), start.copy(), 4
    began, deadline = control.seconds, until * control.time_limit
    while True:
        now = control.seconds
        advance(current, best, hot * (cold / hot) ** min((now - began) / max(deadline - began, 1e-9), 1), rounds)
        rounds = rounds * 5 // 4 + 1 if control.seconds - now < BATCH_SECONDS else max(rounds * 4 // 5, 1)
        rounds = min(rounds, MOST_ROUNDS)
        search.offer(best)
        if not control.goes_on() or control.seconds >= deadline:
            return
