"""Runs a chain on each core. The chains share the best plan, and go through phases together."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait

import numpy as np

from scheduling.engine.annealing.annealer import Annealer
from scheduling.engine.methods.auto.chain import POLL_SECONDS, Chain
from scheduling.engine.methods.auto.params import AutoParams
from scheduling.engine.methods.auto.pool import BlockPool
from scheduling.engine.methods.auto.stall import Gain, StallWatch, stall_seconds
from scheduling.engine.solution.search import Search
from turnus.base.cores import available_cores

Phase = Callable[[Chain, float], None]
# A phase with its stage. It may go on until a share of the time is used, or it stops making its kind of progress.
Step = tuple[str, Phase, float, Gain]


def run_phases(chains: list[Chain], steps: Sequence[Step]) -> None:
    search = chains[0].search
    began, seconds = time.monotonic(), search.remaining_seconds
    with ThreadPoolExecutor(len(chains), thread_name_prefix="chain") as threads:
        for stage, phase, share, is_gain in steps:
            if not search.stopped:
                search.stage = stage
                _run_phase(threads, chains, phase, began + share * seconds, is_gain)


def new_chains(search: Search, params: AutoParams) -> list[Chain]:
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
