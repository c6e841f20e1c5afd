"""The folder that `turnus solve` writes."""

import json
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from scheduling.engine.model.problem_file import problem_to_dict
from scheduling.engine.problem import Problem
from scheduling.engine.result import Result
from scheduling.exports.audit import AUDIT_FILE, audit_csv
from scheduling.exports.feed.source import SourceFeed
from scheduling.exports.files import RESULT_FILES, VDV_RESULT_FILES
from scheduling.exports.night import NIGHT_FILES, night_files
from scheduling.exports.writable import write_files
from turnus.base.seasons import Season

FILES = ("problem.json", "blocks.csv", "charging.csv", "summary.json", "report.html")
OPTIONAL_FILES = (AUDIT_FILE, *NIGHT_FILES)


def write_result(result: Result, base_problem: Problem, folder: Path | str, season: Season | None = None) -> list[str]:
    """Returns the names of the files. `base_problem` is the problem before the factors of the result's season.

    If `season` has a temperature, its power is written down, so that a replay needs neither it nor the measured days.
    """
    if season is not None:
        base_problem = at_temperature(base_problem, season)
    problem = json.dumps(problem_to_dict(with_kept_links(base_problem, result)), ensure_ascii=False).encode()
    contents = {FILES[0]: problem} | {name: RESULT_FILES[name].content(result) for name in FILES[1:]}
    if result.audit is not None:
        contents[AUDIT_FILE] = audit_csv(result.audit, result.problem.season).encode()
    if result.night is not None:
        contents |= night_files(result.night)
    write_files(Path(folder), contents)
    return list(contents)


def at_temperature(base_problem: Problem, season: Season) -> Problem:
    """Returns the problem in the season if that has a temperature, whose power no season's name can bring back."""
    return base_problem if season.temperature is None else base_problem.in_season(season)


def with_kept_links(base_problem: Problem, result: Result) -> Problem:
    """Returns the problem less the links that the solve dropped, so that the schedule is valid for it."""
    if not base_problem.trips.next:
        return base_problem
    kept = dict(zip(result.problem.trips.ids, result.problem.trips.next, strict=False))  # `next` may be empty
    following = tuple(kept.get(trip_id, "") for trip_id in base_problem.trips.ids)
    return base_problem.with_trips(replace(base_problem.trips, next=following))


def write_exports(result: Result, feed: SourceFeed | None, names: Iterable[str], folder: Path) -> None:
    write_files(folder, {name: VDV_RESULT_FILES[name].content(result, feed) for name in names})
