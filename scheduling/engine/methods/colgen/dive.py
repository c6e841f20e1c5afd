"""From the master's fractions to a schedule: fix the weightiest block, price again, and so on."""

from collections.abc import Collection, Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from scheduling.engine.methods.colgen.clock import Clock
from scheduling.engine.methods.colgen.master import Master
from scheduling.engine.methods.colgen.pricing import TOLERANCE, Column
from scheduling.engine.methods.colgen.remainder import Remainder
from scheduling.engine.methods.colgen.trimming import trimmed
from scheduling.engine.methods.events import block_of

CANDIDATES = 8  # blocks tried in search of one that leaves the diesel fleet within the target
SPARE_STEPS = 4  # a dive paces itself for so many more blocks than it expects


class Choice(NamedTuple):
    """How a dive departs from fixing the weightiest block."""

    urgent: Collection[int]  # trips whose blocks go first
    noise: float  # the part of a weight that chance may take away
    random: np.random.Generator


def generate(master: Master, rounds: int, clock: Clock, share: float, target: int = 0) -> bool:
    """Up to so many rounds, in this share of the remaining time. True if the master settled, or met the target."""
    with clock.share(share):
        for _ in range(rounds):
            if clock.phase_is_over():
                break
            if len(master.remainder.blocks) + master.buses <= target + TOLERANCE:
                return True
            if not master.improve():
                return not clock.expired()
    return False


def dive(master: Master, target: int, rounds: int, clock: Clock, choice: Choice) -> Remainder:
    """Trips are left over if the search stopped, or if the fixed blocks took the plugs that they need.

    Pricing pauses while the master meets the `target` fleet.
    """
    while len(master.remainder.trips) and not clock.expired():
        rest = _next_remainder(master, max(target, clock.search.lower_bound), choice)
        if rest is None:
            break
        if not len(rest.trips):
            return rest
        master.narrow(rest)
        steps = max(rest.fewest_buses - len(rest.blocks), master.weights.sum())
        generate(master, rounds, clock, 1 / (1.5 * steps + SPARE_STEPS), target)
    return master.remainder


def _next_remainder(master: Master, target: int, choice: Choice) -> Remainder | None:
    remainder, first = master.remainder, None
    for column in islice(_candidates(master, choice), CANDIDATES):
        rest = remainder.after([block_of(remainder.pricing.events, column.path, column.depot)])
        if rest.fewest_buses <= max(target, remainder.fewest_buses):
            return rest
        first = first or rest
    return first


def _candidates(master: Master, choice: Choice) -> Iterator[Column]:
    remainder = master.remainder
    pressing = np.zeros_like(remainder.open)
    pressing[list(choice.urgent)] = True
    weighted = np.flatnonzero(master.weights > TOLERANCE)
    ranks = master.weights * choice.random.uniform(1 - choice.noise, 1, len(master.weights))
    ranks += master.pool.sums(pressing & remainder.open) > 0
    for index in weighted[np.argsort(-ranks[weighted], kind="stable")]:
        if column := trimmed(remainder.pricing, master.pool.columns[index], remainder.open):
            yield column
    yield from master.last_resort()
