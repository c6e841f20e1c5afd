"""Some duties of a plan, as a problem of their own."""

from dataclasses import replace
from itertools import chain

import numpy as np

from duties.engine.colgen.columns import Columns
from duties.engine.problem import Plan
from duties.engine.search.duty_cost import caps_of
from duties.engine.search.tables import NEVER, Tables
from turnus.base.arrays import Flags


class Part:
    """Its tables hold only the pieces of the `freed` duties, and the room that the `kept` ones leave under the caps.

    That room is for as many duties as there are now, so a plan with fewer may be above a cap on a share.
    """

    def __init__(self, tables: Tables, freed: Plan, kept: Plan = ()) -> None:
        self.pieces = np.sort(np.fromiter(chain.from_iterable(freed), np.int64))
        types = tables.types.copy()
        if kept and is_capped(tables).any():
            room = caps_of(tables, len(freed) + len(kept)) - Columns.of(tables, kept).by_type(tables)
            types["most"], types["most_share"] = np.where(is_capped(tables), room, NEVER), 1.0
        self.tables = replace(tables, pieces=tables.pieces[self.pieces], types=types)
        self.start = self.columns_of(freed)

    def columns_of(self, duties: Plan) -> Columns:
        """Takes duties with the whole problem's indices of pieces."""
        return Columns.of(self.tables, (np.searchsorted(self.pieces, duty).tolist() for duty in duties))

    def in_whole(self, duties: Plan) -> Plan:
        return tuple(tuple(self.pieces[list(duty)].tolist()) for duty in duties)


def is_capped(tables: Tables) -> Flags:
    """Returns for each type whether it has a cap."""
    return (tables.types["most"] < NEVER) | (tables.types["most_share"] < 1)
