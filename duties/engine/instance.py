"""The files of the Bus Driver Scheduling benchmark: an instance, and the `duties.json` that answers it."""

import json
from pathlib import Path
from typing import Annotated, Self

import numpy as np
from pydantic import BaseModel, Field, ValidationError, model_validator

from duties.engine.problem import NO_WAY, DutyPlace, DutyProblem, Leg, Piece
from duties.engine.result import DutyResult
from duties.engine.rule_sets import AUSTRIAN
from scheduling.engine.model.problem_file import read_document
from scheduling.engine.model.problem_schema import explain
from scheduling.engine.schedule import Kind
from turnus.base.errors import InputError
from turnus.base.whole_files import write_whole

_Minutes = Annotated[int, Field(ge=0, le=NO_WAY // 60)]


class _Leg(BaseModel):
    tour: int
    start: _Minutes
    end: _Minutes
    origin: int = Field(alias="startPos")
    destination: int = Field(alias="endPos")


class _Allowance(BaseModel):
    sign_on: _Minutes = Field(alias="startWork")
    sign_off: _Minutes = Field(alias="endWork")


class _Instance(BaseModel):
    legs: list[_Leg] = Field(min_length=1)
    distances: dict[int, dict[int, _Minutes]]
    extra: dict[int, _Allowance]

    @model_validator(mode="after")
    def _check(self) -> Self:
        for number, leg in enumerate(self.legs, start=1):
            if leg.end < leg.start:
                raise ValueError(f"legs, entry {number}: ends at minute {leg.end}, before its start at {leg.start}")
            if unknown := {leg.origin, leg.destination} - self.extra.keys():
                raise ValueError(f"legs, entry {number}: extra has no position {min(unknown)}")
        for origin in self.extra:
            if missing := self.extra.keys() - self.distances.get(origin, {}).keys():
                raise ValueError(f"distances has no time from position {origin} to {min(missing)}")
        return self


def read_instance(path: Path | str) -> DutyProblem:
    """Returns the instance under the Austrian rules, with a piece for each leg.

    A leg's index in the file is its trip id. It is also its piece's index, unless the legs are out of order.
    """
    path = Path(path)
    instance = _checked(read_document(path), path.name)
    ids = list(instance.extra)
    index_of = {position: index for index, position in enumerate(ids)}
    minutes = [[instance.distances[origin][destination] for destination in ids] for origin in ids]
    pieces = (_piece(number, leg, index_of) for number, leg in enumerate(instance.legs))
    return DutyProblem(
        name=path.name.removesuffix(".gz").removesuffix(".json"),
        places=tuple(
            DutyPlace(str(position), f"Position {position}", extra.sign_on * 60, extra.sign_off * 60)
            for position, extra in instance.extra.items()
        ),
        travel_seconds=np.array(minutes, dtype=np.int64) * 60,
        pieces=tuple(sorted(pieces, key=lambda piece: piece.start)),
        rules=AUSTRIAN,
    )


def duties_json(result: DutyResult) -> bytes:
    """Returns the duties of an instance, each as the indices that its legs have in the instance's file."""
    pieces = result.problem.pieces
    return json.dumps([[int(pieces[piece].legs[0].trip_id) for piece in duty] for duty in result.plan]).encode() + b"\n"


def write_duties(result: DutyResult, path: Path | str) -> None:
    write_whole(Path(path), duties_json(result))


def _checked(document: object, file: str) -> _Instance:
    if not isinstance(document, dict) or "legs" not in document:
        raise InputError("not an instance of duties: expected a JSON object with legs, distances and extra", file=file)
    try:
        return _Instance.model_validate(document)
    except ValidationError as error:
        raise InputError(explain(error), file=file) from None


def _piece(number: int, leg: _Leg, index_of: dict[int, int]) -> Piece:
    origin, destination = index_of[leg.origin], index_of[leg.destination]
    return Piece(str(leg.tour), (Leg(Kind.TRIP, origin, destination, leg.start * 60, leg.end * 60, str(number)),))
