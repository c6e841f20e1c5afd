"""A breach of the rules, and where it is."""

from collections.abc import Iterator
from typing import NamedTuple

Faults = Iterator[tuple[int, str]]  # of one block: the activity's number, and the cause


class Violation(NamedTuple):
    cause: str
    block_id: str | None = None
    sequence: int | None = None  # of the activity in its block, from 1

    def __str__(self) -> str:
        if self.block_id is None:
            return self.cause
        row = "" if self.sequence is None else f", activity {self.sequence}"
        return f"block {self.block_id}{row}: {self.cause}"
