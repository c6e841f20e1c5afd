"""Finished duties, to and from the bytes that are stored.

Every release must read what an earlier one wrote: a field may be added to these types, with a default, but none may
move or go.
"""

import gzip
from typing import NamedTuple

import numpy as np
from pydantic import BaseModel

from duties.engine.problem import DutyPlace, DutyProblem, Piece
from duties.engine.result import Duty, DutyResult, Uncovered
from duties.engine.rules import Rules
from scheduling.engine.schedule import Schedule


class Unpacked(NamedTuple):
    duties: DutyResult
    changed_blocks: Schedule | None  # None if the duties drive the run's own


class _Document(BaseModel):
    name: str
    places: tuple[DutyPlace, ...]
    travel_seconds: list[list[int]]
    pieces: tuple[Piece, ...]
    rules: Rules
    duties: tuple[Duty, ...]
    uncovered: tuple[Uncovered, ...]
    lower_bound: float | None
    seed: int
    seconds: float
    changed_blocks: Schedule | None


def pack(result: DutyResult, changed_blocks: Schedule | None = None) -> bytes:
    problem = result.problem
    document = _Document(
        name=problem.name,
        places=problem.places,
        travel_seconds=problem.travel_seconds.tolist(),
        pieces=problem.pieces,
        rules=problem.rules,
        duties=result.duties,
        uncovered=result.uncovered,
        lower_bound=result.lower_bound,
        seed=result.seed,
        seconds=result.seconds,
        changed_blocks=changed_blocks,
    )
    return gzip.compress(document.model_dump_json().encode(), 3)


def unpack(content: bytes) -> Unpacked:
    stored = _Document.model_validate_json(gzip.decompress(content))
    travel = np.array(stored.travel_seconds, dtype=np.int64)
    problem = DutyProblem(stored.name, stored.places, travel, stored.pieces, stored.rules)
    result = DutyResult(problem, stored.duties, stored.uncovered, stored.lower_bound, stored.seed, stored.seconds)
    return Unpacked(result, stored.changed_blocks)
