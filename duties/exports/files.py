"""Every file that a plan of duties can become. None has the name of a schedule's file, so a folder holds both."""

import json
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from duties.engine.figures import summary_of
from duties.engine.result import DutyResult
from duties.engine.rules_file import rules_json
from duties.exports.tables import DUTIES, EVENTS, UNCOVERED
from duties.exports.tods import duties_tods_zip
from duties.exports.workbook import duties_xlsx
from scheduling.engine.result import Result
from scheduling.exports.feed.source import SourceFeed
from scheduling.exports.files import JSON, XLSX, ZIP
from turnus.base.cells import CSV

RULES_FILE, WORKBOOK_FILE, TODS_FILE = "duty-rules.json", "duties.xlsx", "duties-tods.zip"


@dataclass(frozen=True)
class DutyFile:
    content_type: str
    write: Callable[..., str | bytes]  # takes the duties, and then the blocks and the feed if it needs them
    needs_blocks: bool = False
    needs_feed: bool = False

    def content(self, duties: DutyResult, blocks: Result, feed: SourceFeed | None = None) -> bytes:
        """Returns the file. `blocks` has the schedule that the duties drive."""
        content = self.write(duties, *[blocks] * self.needs_blocks, *[feed] * self.needs_feed)
        return content.encode() if isinstance(content, str) else content


def plan_json(result: DutyResult) -> str:
    """Returns the rows of the three CSV files, with each duty's events inside it."""
    events = defaultdict(list)
    for event in EVENTS.records(result):
        events[event.pop("duty_id")].append(event)
    duties = [{**duty, "events": events[duty["duty_id"]]} for duty in DUTIES.records(result)]
    return _json({"format": "turnus-duties/1", "duties": duties, "uncovered": list(UNCOVERED.records(result))})


def summary_json(result: DutyResult) -> str:
    return _json(summary_of(result), indent=2)


def _json(document: Any, indent: int | None = None) -> str:
    return json.dumps(document, ensure_ascii=False, indent=indent) + "\n"


DUTY_FILES = {
    "duties.json": DutyFile(JSON, plan_json),
    "duties.csv": DutyFile(CSV, DUTIES.csv),
    "duty-events.csv": DutyFile(CSV, EVENTS.csv),
    "uncovered.csv": DutyFile(CSV, UNCOVERED.csv),
    "duty-summary.json": DutyFile(JSON, summary_json),
    RULES_FILE: DutyFile(JSON, lambda result: rules_json(result.problem.rules)),
    WORKBOOK_FILE: DutyFile(XLSX, duties_xlsx, needs_blocks=True),
    TODS_FILE: DutyFile(ZIP, duties_tods_zip, needs_blocks=True, needs_feed=True),
}
