"""The ruin step: removes strings of stops from neighbouring routes, after Christiaens and Vanden Berghe's SISR."""

import numpy as np

from roads.arrival import arrival_time
from routing.vrp.kernels.model import Model
from routing.vrp.kernels.routes import cut, settle, touch
from routing.vrp.kernels.work import NONE, Work
from turnus.base.jit import inline, step

MEAN_REMOVED = 10
LONGEST_STRING = 10
SPLIT_STRING_CHANCE = 0.5
TAIL_SWAP_CHANCE = 0.1
TAIL_SWAP_NEIGHBOURS = 15
RETRIED_STOPS = 6


@inline
def below(limit: float) -> int:
    """Returns a random integer that is at least 0 and less than a positive `limit`."""
    return int(np.random.random() * limit)


@step
def ruin(model: Model, work: Work) -> None:
    """Moves stops near a random one to the pool, including some that were not served."""
    state, centre = work.state[0], work.stops[below(len(work.stops))]
    if state.cost >= model.penalty:
        for stop in work.nearest[centre]:
            if work.slot_of[stop] == NONE and state.pooled < RETRIED_STOPS:
                work.pool[state.pooled] = stop
                state.pooled += 1
    if np.random.random() < TAIL_SWAP_CHANCE and _swap_tails(model, work, centre):
        return
    longest = min(LONGEST_STRING, len(work.stops) / max(1, state.slots))
    strings = 1 + below(4 * MEAN_REMOVED / (1 + longest) - 1)
    for stop in work.nearest[centre]:
        slot = work.slot_of[stop]
        if slot != NONE and work.routes[slot].saved_size == NONE:
            touch(work, slot)
            _cut_string(work, slot, work.position_of[stop], longest)
            settle(model, work, slot)
            if state.touched == strings:
                return


@inline
def _cut_string(work: Work, slot: int, position: int, longest: float) -> None:
    """Moves a string of stops around the position to the pool. A split string leaves some in its middle."""
    size = work.routes[slot].size
    length, spared = 1 + below(min(size, longest)), 0
    if 1 < length < size and np.random.random() < SPLIT_STRING_CHANCE:
        spared = 1 + below(size - length)
    lowest, highest = max(1, position - length - spared + 1), min(position, size - length - spared + 1)
    first, ahead = lowest + below(highest - lowest + 1), 1 + below(length - 1)
    cut(work, slot, first + ahead + spared, length - ahead)
    cut(work, slot, first, ahead)


@step
def _swap_tails(model: Model, work: Work, stop: int) -> bool:
    """Tries a 2-opt* move after which a near stop of another route follows this one. Returns whether it did.

    Removed strings are too short to exchange the tails of long routes.
    """
    other = work.nearest[stop, below(min(TAIL_SWAP_NEIGHBOURS, len(work.stops)))]
    one, two = work.slot_of[stop], work.slot_of[other]
    if one in (NONE, two) or two == NONE:
        return False
    head_one, head_two = work.position_of[stop], work.position_of[other] - 1
    if arrival_time(model.travel, stop, other, work.leaves[one, head_one]) > work.latest[two, head_two + 1]:
        return False
    touch(work, one)
    touch(work, two)
    _graft(work, one, head_one, two, head_two)
    _graft(work, two, head_two, one, head_one)
    settle(model, work, one)
    settle(model, work, two)
    return True


@inline
def _graft(work: Work, slot: int, head: int, donor: int, donor_head: int) -> None:
    tail = work.routes[donor].saved_size - donor_head
    for offset in range(1, tail + 1):
        work.paths[slot, head + offset] = work.saved[donor, donor_head + offset]
    work.routes[slot].size = head + tail
