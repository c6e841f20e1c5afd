"""The folder that `turnus solve` writes."""

import json
import tempfile
from pathlib import Path

from scheduling.engine.problem import Problem
from scheduling.engine.problem_file import problem_to_dict
from scheduling.engine.result import Result
from scheduling.exports.blocks import blocks_csv
from scheduling.exports.charging import charging_csv
from scheduling.exports.report import report_html
from scheduling.exports.writable import unwritable

FILES = ("problem.json", "blocks.csv", "charging.csv", "summary.json", "report.html")


def write_result(result: Result, base_problem: Problem, folder: Path | str) -> None:
    """`base_problem` is the problem before the season's factors."""
    folder, problem, schedule = Path(folder), result.problem, result.schedule
    contents = (
        json.dumps(problem_to_dict(base_problem), ensure_ascii=False),
        blocks_csv(problem, schedule),
        charging_csv(problem, schedule),
        json.dumps(result.summary(), ensure_ascii=False, indent=2) + "\n",
        report_html(result),
    )
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # All are written before any is replaced, so a full disk leaves an earlier result whole.
        with tempfile.TemporaryDirectory(dir=folder, prefix=".writing-") as drafts:
            for name, content in zip(FILES, contents, strict=True):
                Path(drafts, name).write_bytes(content.encode())
            for name in FILES:
                Path(drafts, name).replace(folder / name)
    except OSError as error:
        raise unwritable(folder, error) from None
