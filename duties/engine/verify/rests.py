"""Which rests of a duty count, and which part of them is unpaid."""

from collections.abc import Sequence

from duties.engine.result import EventKind
from duties.engine.rules import Rests, Rules
from duties.engine.verify.pauses import Pause


def counted_rests(rules: Rests, pauses: Sequence[Pause], sign_on: int) -> list[Pause]:
    """Returns all the rests if one is long enough and one starts early enough, and else none."""
    rests = [pause for pause in pauses if pause.kind is EventKind.REST]
    if not has_long_rest(rules, rests):
        return []
    splits = sum(pause.free for pause in pauses if pause.kind is EventKind.SPLIT and pause.start < rests[0].start)
    is_late = rules.first_within is not None and rests[0].start > sign_on + rules.first_within * 60 + splits
    return [] if is_late else rests


def has_long_rest(rules: Rests, rests: Sequence[Pause]) -> bool:
    return any(rest.free >= rules.one_of_at_least * 60 for rest in rests)


def unpaid_parts(rules: Rules, rests: Sequence[Pause], sign_on: int, sign_off: int) -> dict[Pause, int]:
    """Shares the unpaid time among the rests that count. The longest goes first, as a meal break would."""
    margin, left = rules.unpaid.margin * 60, _most_unpaid(rules, rests, sign_on, sign_off)
    clipped = {rest: rest.free_between(sign_on + margin, sign_off - margin) for rest in rests}
    parts = {}
    for rest in sorted(clipped, key=lambda rest: -clipped[rest]):
        if clipped[rest] >= rules.rests.shortest * 60:
            parts[rest] = min(clipped[rest], left)
            left -= parts[rest]
    return parts


def _most_unpaid(rules: Rules, rests: Sequence[Pause], sign_on: int, sign_off: int) -> int:
    unpaid, margin = rules.unpaid, rules.unpaid.centre_margin * 60
    long_enough = max(rules.rests.one_of_at_least, rules.rests.shortest) * 60
    is_centred = any(rest.free_between(sign_on + margin, sign_off - margin) >= long_enough for rest in rests)
    return 60 * (unpaid.most_if_centred if is_centred and unpaid.most_if_centred is not None else unpaid.most)
