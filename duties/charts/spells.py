"""A spell is the pieces of one block that a driver works in a row, from taking the bus to leaving it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from duties.engine.problem import Leg
from duties.engine.result import Duty, DutyResult, EventKind
from scheduling.charts.route_colours import natural_order


@dataclass(eq=False)
class Spell:
    """Its duty is None if its pieces have no driver."""

    duty: Duty | None
    block: str
    pieces: list[int]
    legs: list[Leg]  # without handovers
    end: int  # after its last leg, if the driver stays with the bus to hand it over
    before: "Spell | None" = field(default=None, repr=False)  # on the same block
    after: "Spell | None" = field(default=None, repr=False)

    @property
    def start(self) -> int:
        return self.legs[0].start


class Spells:
    """A plan's spells in order of time: of each block, with the blocks in natural order, and of each duty by its id."""

    def __init__(self, result: DutyResult) -> None:
        by_block, self.of_duty = defaultdict[str, list[Spell]](list), defaultdict[str, list[Spell]](list)
        duty_of = {piece: duty for duty in result.duties for piece in duty.pieces}
        unbroken = {pair for duty in result.duties for pair in _unbroken_pairs(result, duty)}
        for index, piece in enumerate(result.problem.pieces):
            spells, duty = by_block[piece.block], duty_of.get(index)
            last, legs = spells[-1] if spells else None, [leg for leg in piece.legs if not leg.is_handover]
            if last and (last.pieces[-1], index) in unbroken:
                last.pieces.append(index)
                last.legs += legs
                last.end = piece.end
                continue
            spells.append(Spell(duty, piece.block, [index], legs, piece.end, before=last))
            if last:
                last.after = spells[-1]
            if duty:
                self.of_duty[duty.id].append(spells[-1])
        self.of_block = {block: by_block[block] for block in sorted(by_block, key=natural_order)}

    def blocks_of(self, duty: Duty) -> list[str]:
        return list(dict.fromkeys(spell.block for spell in self.of_duty[duty.id]))


def _unbroken_pairs(result: DutyResult, duty: Duty) -> Iterator[tuple[int, int]]:
    """Yields the pieces that follow each other in the duty with no split between them."""
    splits = {event.start for event in duty.events if event.kind is EventKind.SPLIT}
    for piece, following in pairwise(duty.pieces):
        if result.problem.pieces[piece].end not in splits:
            yield piece, following
