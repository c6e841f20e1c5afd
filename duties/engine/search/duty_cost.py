"""Whether some pieces make a legal duty, and what it costs. These steps are the search's one copy of the rules."""

import math

import numpy as np

from duties.engine.search.patterns import STINT_ENDS
from duties.engine.search.tables import Tables
from turnus.base.arrays import Floats, Ints
from turnus.base.jit import inline, kernel, step

ILLEGAL = math.inf
NO_TYPE = -1  # of an illegal duty
SHARE_TOLERANCE = 1e-9  # in duties


def caps_of(tables: Tables, duties: Floats | float) -> Floats:
    """Returns the most duties of each type, in the last axis, for plans with these numbers of duties."""
    return np.minimum(tables.types["most"], np.multiply.outer(duties, tables.types["most_share"]) + SHARE_TOLERANCE)


@inline
def can_follow(tables: Tables, first: int, second: int) -> bool:
    """Whether a driver has the time to work the second piece straight after the first."""
    a, b = tables.pieces[first], tables.pieces[second]
    stays = (a.block == b.block) & (a.destination == b.origin)
    return (second > first) & (b.start - a.end >= (0 if stays else tables.travel[a.destination, b.origin]))


@inline
def ride(tables: Tables, origin: int, destination: int) -> int:
    return 0 if origin == destination else tables.travel[origin, destination]


@inline
def sign_on(tables: Tables, first: int) -> int:
    return tables.pieces[first].start - tables.sign_on[tables.pieces[first].origin]


@inline
def sign_off(tables: Tables, first: int, last: int) -> tuple[int, int]:
    """Returns when a duty ends, and how long its travel back takes."""
    final = tables.pieces[last]
    place = tables.pieces[first].origin if tables.return_to_start else final.destination
    back = ride(tables, final.destination, place)
    return final.end + back + tables.sign_off[place], back


@inline
def after_pause(tables: Tables, state: int, stint: int, pause: int) -> tuple[int, int]:
    """Returns the state of the patterns of break and the driving in the stint, once a pause has passed."""
    state = tables.pattern_states[state, min(pause // 60, tables.pattern_states.shape[1] - 1)]
    return (0, 0) if state == STINT_ENDS else (state, stint)


@inline
def type_of(tables: Tables, on: int, off: int, work: int, splits: int) -> int:
    for index in range(len(tables.types) - 1):
        kind = tables.types[index]
        in_time = kind.on_from <= on <= kind.on_until and kind.off_from <= off <= kind.off_until
        if in_time and work <= kind.most_work and kind.fewest_splits <= splits <= kind.most_splits:
            return index
    return len(tables.types) - 1


@inline
def time_cost(tables: Tables, spread: int, work: int, guaranteed: int) -> float:
    """Returns a duty's cost, but for its travel, its changes and its splits."""
    paid = max(work, guaranteed) + tables.overtime_premium * max(work - tables.overtime_after, 0)
    return tables.paid_weight * paid + tables.spread_weight * spread + tables.duty_weight


@inline
def link_cost(tables: Tables, first: int, second: int) -> tuple[float, int, int]:
    """Returns what the travel, change and split between two pieces cost, the free time, and the pause in driving."""
    a, b = tables.pieces[first], tables.pieces[second]
    riding = ride(tables, a.destination, b.origin)
    free = b.start - a.end - riding
    cost = tables.travel_weight * riding + tables.change_weight * (a.block != b.block)
    return cost + tables.split_weight * (free >= tables.shortest_split), free, free + riding * tables.travel_is_break


@step
def duty_cost(tables: Tables, members: Ints, count: int) -> tuple[float, int]:
    """Returns the cost and the type of the duty of the first `count` members, or `ILLEGAL` and `NO_TYPE`."""
    on = sign_on(tables, members[0])
    off, back = sign_off(tables, members[0], members[count - 1])
    cost = tables.travel_weight * back
    driving = stint = state = splits = off_work = rested = unpaid = ended = 0
    has_long_rest = has_early_rest = has_centred_rest = False
    for position in range(count):
        piece = tables.pieces[members[position]]
        for index in range(piece.first_leg, piece.last_leg + 1):
            leg = tables.legs[index]
            if index > piece.first_leg:
                free = pause = leg.start - ended
            elif position == 0:
                free = pause = 0
            elif can_follow(tables, members[position - 1], members[position]):
                link, free, pause = link_cost(tables, members[position - 1], members[position])
                cost += link
                if free >= tables.shortest_split:
                    splits, off_work, free = splits + 1, off_work + free, 0
            else:
                return ILLEGAL, NO_TYPE
            if free >= tables.shortest_rest:
                rested += free
                has_long_rest |= free >= tables.long_rest
                has_early_rest |= ended - on - off_work <= tables.first_rest_within
                has_centred_rest |= _inside(ended, free, on, off, tables.centre_margin) >= tables.long_rest
                inside = _inside(ended, free, on, off, tables.unpaid_margin)
                unpaid += inside if inside >= tables.shortest_rest else 0
            state, stint = after_pause(tables, state, stint, pause)
            stint, driving, ended = stint + leg.driving, driving + leg.driving, leg.end
            if stint > tables.most_stint:
                return ILLEGAL, NO_TYPE
    if not (has_long_rest and has_early_rest):
        rested = unpaid = 0
    work = off - on - off_work - min(unpaid, tables.most_unpaid_if_centred if has_centred_rest else tables.most_unpaid)
    if not (within_limits(tables, off - on, driving, work, splits) and is_rested(tables, work, rested)):
        return ILLEGAL, NO_TYPE
    kind = type_of(tables, on, off, work, splits)
    return cost + time_cost(tables, off - on, work, tables.types[kind].guaranteed), kind


@inline
def within_limits(tables: Tables, spread: int, driving: int, work: int, splits: int) -> bool:
    is_short = (spread <= tables.most_spread) & (work <= tables.most_work)
    return is_short & (driving <= tables.most_driving) & (splits <= tables.most_splits)


@inline
def is_rested(tables: Tables, work: int, rested: int) -> bool:
    for index in range(len(tables.required_rests)):
        if work >= tables.required_rests[index].least_work and rested < tables.required_rests[index].rest:
            return False
    return True


@inline
def _inside(start: int, length: int, on: int, off: int, margin: int) -> int:
    """Returns how much of a rest lies at least a margin away from both ends of its duty."""
    return min(start + length, off - margin) - max(start, on + margin)


@kernel
def priced(tables: Tables, members: Ints) -> tuple[float, int]:
    """Returns `duty_cost` to Python."""
    return duty_cost(tables, members, len(members))
