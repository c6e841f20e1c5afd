"""The folder that `turnus solve` writes."""

import json
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path

from scheduling.engine.problem import Problem
from scheduling.engine.problem_file import problem_to_dict
from scheduling.engine.result import Result
from scheduling.exports.feed.source import SourceFeed
from scheduling.exports.files import RESULT_FILES
from scheduling.exports.writable import unwritable

FILES = ("problem.json", "blocks.csv", "charging.csv", "summary.json", "report.html")


def write_result(result: Result, base_problem: Problem, folder: Path | str) -> None:
    """`base_problem` is the problem before the season's factors."""
    problem = json.dumps(problem_to_dict(base_problem), ensure_ascii=False).encode()
    _write(Path(folder), {FILES[0]: problem} | {name: RESULT_FILES[name].content(result) for name in FILES[1:]})


def write_exports(result: Result, feed: SourceFeed | None, names: Iterable[str], folder: Path) -> None:
    _write(folder, {name: RESULT_FILES[name].content(result, feed) for name in names})


def _write(folder: Path, contents: Mapping[str, bytes]) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # All are written before any is replaced, so a full disk leaves an earlier result whole.
        with tempfile.TemporaryDirectory(dir=folder, prefix=".writing-") as drafts:
            for name, content in contents.items():
                Path(drafts, name).write_bytes(content)
            for name in contents:
                Path(drafts, name).replace(folder / name)
    except OSError as error:
        raise unwritable(folder, error) from None
