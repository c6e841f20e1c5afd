"""The pieces of blocks that change, numbered as `duty_problem` numbers those of the same blocks."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np

from duties.engine.problem import DutyProblem, Leg, Piece
from duties.engine.search.state import NONE
from duties.engine.search.tables import Tables, leg_table, piece_table
from turnus.base.arrays import Ints

Cuts = Mapping[str, Sequence[Piece]]  # each block's pieces, by its id


class Renumbering(NamedTuple):
    """How the pieces after a change follow from those before it."""

    origins: Ints  # each piece's old number, or `NONE` if it is new
    lost_links: set[tuple[int, int]]  # old pieces that no longer follow each other; `NONE` is the end of a block


@dataclass(frozen=True)
class Pieces:
    """Never changes. A block's number in the tables is its position in `cuts`."""

    tables: Tables
    cuts: Cuts

    @classmethod
    def of(cls, problem: DutyProblem, block_ids: Sequence[str]) -> Self:
        cuts: dict[str, list[Piece]] = {name: [] for name in block_ids}
        for piece in problem.pieces:
            cuts[piece.block].append(piece)
        numbers, tables = {name: number for number, name in enumerate(cuts)}, Tables.of(problem)
        tables.pieces["block"] = [numbers[piece.block] for piece in problem.pieces]
        return cls(tables, cuts)

    def with_cuts(self, changed: Cuts) -> tuple[Self, Renumbering]:
        """Returns the pieces once some blocks have these. It costs far less than making all tables again."""
        numbers, table = list(map(list(self.cuts).index, changed)), self.tables.pieces
        old = [np.flatnonzero(table["block"] == number).tolist() for number in numbers]
        new = self._origins(changed, old)
        added = [piece for pieces in changed.values() for piece in pieces]
        rows = piece_table(added)
        rows["block"] = np.repeat(numbers, list(map(len, new)))
        for column in ("first_leg", "last_leg"):
            rows[column] += len(self.tables.legs)
        kept = np.delete(np.arange(len(table)), _joined(old))
        rows = np.concatenate([table.take(kept), rows])
        order = np.lexsort((rows["block"], rows["end"], rows["start"]))
        tables = replace(self.tables, pieces=rows.take(order), legs=np.append(self.tables.legs, leg_table(added)))
        origins = np.append(kept, _joined(new))[order]
        return type(self)(tables, {**self.cuts, **changed}), Renumbering(origins, _links(old) - _links(new))

    def _origins(self, changed: Cuts, old: list[list[int]]) -> list[list[int]]:
        """Returns for each piece of each changed block the old one with the same legs, or `NONE`."""
        unclaimed = defaultdict[tuple[Leg, ...], list[int]](list)
        for name, indices in zip(changed, old, strict=True):
            for index, piece in zip(indices, self.cuts[name], strict=True):
                unclaimed[piece.legs].append(index)
        return [[(unclaimed[piece.legs] or [NONE]).pop(0) for piece in pieces] for pieces in changed.values()]


def _joined(blocks: list[list[int]]) -> Ints:
    return np.array([piece for pieces in blocks for piece in pieces], dtype=np.int64)


def _links(blocks: list[list[int]]) -> set[tuple[int, int]]:
    return {link for pieces in blocks for link in pairwise([NONE, *pieces, NONE])}
