"""Dropping the trip on which the battery runs out, to make time for charging (thesis figure 4.7)."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice

from scheduling.engine.methods.colgen.thesis_pricing.energy import Attempt
from scheduling.engine.methods.colgen.thesis_pricing.insertion import Insertion

Order = Callable[[Sequence[Iterator[Attempt]]], Iterable[Attempt]]


def removals(insertion: Insertion, attempt: Attempt, d_max: int) -> Iterator[Attempt]:
    """What insertion makes of a failed attempt after each of up to `d_max` removals."""
    trips = [leg.after for leg in attempt.legs[:-1]]
    for _ in range(d_max):
        if attempt.short is None or len(trips) == 1:
            return
        gap = min(attempt.short, len(trips) - 1)  # a shortfall on the pull-in is put down to the last trip
        del trips[gap]
        # A deadhead may be slower than the trip that it replaces.
        if 0 < gap < len(trips) and not attempt.bus.problem.can_follow(trips[gap - 1], trips[gap]):
            return
        attempt = insertion(trips)
        yield attempt


def sequential(tries: Sequence[Iterator[Attempt]]) -> Iterable[Attempt]:
    """TYenMD1: every removal from one path before the next path."""
    return chain.from_iterable(tries)


def cyclic(tries: Sequence[Iterator[Attempt]]) -> Iterable[Attempt]:
    """TYenMD2: one removal from every path, then a second from every path, and so on."""
    waiting = deque(tries)
    while waiting:
        turn = waiting.popleft()
        for attempt in islice(turn, 1):
            yield attempt
            waiting.append(turn)
