"""The folder that `turnus solve` writes."""

import json
from collections.abc import Iterable
from pathlib import Path

from scheduling.engine.problem import Problem
from scheduling.engine.problem_file import problem_to_dict
from scheduling.engine.result import Result
from scheduling.exports.feed.source import SourceFeed
from scheduling.exports.files import RESULT_FILES
from scheduling.exports.writable import write_files

FILES = ("problem.json", "blocks.csv", "charging.csv", "summary.json", "report.html")


def write_result(result: Result, base_problem: Problem, folder: Path | str) -> None:
    """`base_problem` is the problem before the season's factors."""
    problem = json.dumps(problem_to_dict(base_problem), ensure_ascii=False).encode()
    write_files(Path(folder), {FILES[0]: problem} | {name: RESULT_FILES[name].content(result) for name in FILES[1:]})


def write_exports(result: Result, feed: SourceFeed | None, names: Iterable[str], folder: Path) -> None:
    write_files(folder, {name: RESULT_FILES[name].content(result, feed) for name in names})
