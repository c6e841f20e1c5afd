"""Runs a chain on each core. The chains share the best plan, and go through the phases together."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait

import numpy as np

from scheduling.engine.annealing.annealer import Annealer
from scheduling.engine.methods.auto.chain import POLL_SECONDS, Chain
from scheduling.engine.methods.auto.dive import dive_or_anneal
from scheduling.engine.methods.auto.electrify import electrify
from scheduling.engine.methods.auto.fit import fit_to_limits
from scheduling.engine.methods.auto.minimise_fleet import minimise_fleet_briefly
from scheduling.engine.methods.auto.params import AutoParams
from scheduling.engine.methods.auto.polish import polish, reduce_interlining
from scheduling.engine.methods.auto.pool import BlockPool
from scheduling.engine.methods.auto.stall import Gain, StallWatch, saves_a_bus, saves_cost, stall_seconds
from scheduling.engine.solution.search import Search
from turnus.base.cores import available_cores

Phase = Callable[[Chain, float], None]

# Each phase may go on until this share of the time is used, or until it stops making its kind of progress.
PHASES: tuple[tuple[str, Phase, float, Gain], ...] = (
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
    began, seconds = time.monotonic(), search.remaining_seconds
    chains = _chains(search, params)
    with ThreadPoolExecutor(len(chains), thread_name_prefix="chain") as threads:
        for stage, phase, share, is_gain in PHASES:
            if not search.stopped:
                search.stage = stage
                _run_phase(threads, chains, phase, began + share * seconds, is_gain)


def _chains(search: Search, params: AutoParams) -> list[Chain]:
    randoms = np.random.default_rng(search.seed % 2**64).spawn(params.threads or available_cores())
    first = Annealer(search.problem, randoms[0])
    annealers = [first, *(Annealer(search.problem, random, first.neighbours) for random in randoms[1:])]
    pool, is_chosen = BlockPool(), params.threads is not None
    seconds = stall_seconds(search, params.patience)
    return [
        Chain(search, annealer, pool, params.patience, number, is_chosen, stall_seconds=seconds)
        for number, annealer in enumerate(annealers)
    ]


def _run_phase(threads: ThreadPoolExecutor, chains: list[Chain], phase: Phase, deadline: float, is_gain: Gain) -> None:
    """Ends with the first chain, which always has a core. Another joins in whenever a core comes free."""
    first = chains[0]
    watch = StallWatch(first.best.score, is_gain, first.stall_seconds)
    for chain in chains:
        chain.has_stalled = False
    leader = threads.submit(phase, first, deadline)

    def follow(chain: Chain) -> None:
        chain.leader = leader
        while not leader.done():
            if not chain.is_resting:
                phase(chain, deadline)
            wait([leader], timeout=POLL_SECONDS)

    followers = [threads.submit(follow, chain) for chain in chains[1:]]
    while wait([leader], timeout=POLL_SECONDS).not_done:
        if watch.has_stalled(first.best.score):
            first.search.stop_branches()
            for chain in chains:
                chain.has_stalled = True
    for work in [leader, *followers]:
        work.result()
