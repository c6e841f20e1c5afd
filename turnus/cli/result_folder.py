"""Reads back the folder that `turnus solve` wrote."""

from pathlib import Path
from typing import Any, NamedTuple

from pydantic import BaseModel, ValidationError

from scheduling.engine.model.problem_file import read_document, read_problem
from scheduling.engine.model.problem_schema import explain
from scheduling.engine.problem import Problem
from scheduling.engine.result import Result, UnservedTrip
from turnus.base.errors import InputError
from turnus.base.seasons import SEASONS, Season
from turnus.cli.given_schedule import verified_blocks

_NEEDED = ("problem.json", "blocks.csv", "summary.json")


class _Summary(BaseModel):
    """What `summary.json` alone knows of a result."""

    season: str
    method: str
    seed: int
    diesel_vehicles: int
    lower_bound: int
    seconds: float
    cost_bound: float | None = None
    unserved_reasons: dict[str, str] = {}
    notes: tuple[str, ...] = ()
    input_warnings: tuple[str, ...] = ()
    details: dict[str, Any] = {}
    edited: bool = False


class ResultFolder(NamedTuple):
    base: Problem  # as its file has it
    result: Result  # verified again, and without its night


def read_result(folder: Path) -> ResultFolder:
    if missing := [name for name in _NEEDED if not (folder / name).is_file()]:
        advice = (
            "give the folder of one of its days" if (folder / "year.json").exists() else "`turnus solve` writes one"
        )
        raise InputError(f"is not the folder of a result, as it has no {missing[0]}; {advice}", file=str(folder))
    try:
        summary = _Summary.model_validate(read_document(folder / "summary.json"))
    except ValidationError as error:
        raise InputError(explain(error), file=str(folder / "summary.json")) from None
    base = read_problem(folder / "problem.json")
    # Any other name is that of a temperature, whose heating or cooling the problem file already has.
    season = SEASONS.get(summary.season) or Season(summary.season)
    problem = base.in_season(season)
    schedule = verified_blocks(problem, season, folder / "blocks.csv", "`turnus check` lists every violation")
    served, reasons = schedule.trip_ids, summary.unserved_reasons
    unserved = [
        UnservedTrip(trip, reasons.get(trip, "in no block")) for trip in problem.trips.ids if trip not in served
    ]
    known = {name: value for name, value in summary if name not in ("season", "unserved_reasons", "edited")}
    return ResultFolder(base, Result(problem, schedule, unserved=tuple(unserved), is_edited=summary.edited, **known))
