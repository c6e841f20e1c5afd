"""A breach of the rules, and where it is."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple


class Rule(StrEnum):
    """What a plan can break."""

    COVER = "cover"  # each piece has one driver
    ORDER = "order"  # a duty has pieces of the problem, in their order
    CONNECTION = "connection"
    RETURN = "return"
    DRIVING = "driving"
    STINT = "stint"
    SPREAD = "spread"
    WORK = "work"
    REST = "rest"
    SPLITS = "splits"
    TYPE_CAP = "type_cap"


class Breach(NamedTuple):
    """A broken rule. The cause is said of the duty if there is one, else of the piece, else of the plan."""

    rule: Rule
    cause: str
    duty: int | None = None  # its position in the plan, from 0
    piece: int | None = None

    def __str__(self) -> str:
        if self.duty is not None:
            return f"Duty {self.duty + 1} {self.cause}."
        return f"The plan {self.cause}." if self.piece is None else f"Piece {self.piece} {self.cause}."


class IllegalPlanError(ValueError):
    """A plan that was meant to be legal breaks a rule."""

    def __init__(self, breaches: Sequence[Breach]) -> None:
        super().__init__(breaches)
        self.breaches = tuple(breaches)

    def __str__(self) -> str:
        first, *others = self.breaches
        return f"{first} The plan has {len(self.breaches):,} breaches in all." if others else str(first)
