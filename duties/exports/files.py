"""Every file that a plan of duties can become. None has the name of a schedule's file, so a folder holds both."""

import json
from collections import defaultdict
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from duties.charts.cards import cards_html
from duties.charts.report import report_html
from duties.engine.figures import summary_of
from duties.engine.result import DutyResult
from duties.engine.rules_file import rules_json
from duties.exports.tables import DUTIES, EVENTS, UNCOVERED
from duties.exports.tods import duties_tods_zip
from duties.exports.workbook import duties_xlsx
from scheduling.engine.result import Result
from scheduling.exports.feed.source import SourceFeed
from scheduling.exports.files import HTML, JSON, XLSX, ZIP
from turnus.base.cells import CSV

if TYPE_CHECKING:
    from duties.engine.feedback import Saving

RULES_FILE, WORKBOOK_FILE, TODS_FILE = "duty-rules.json", "duties.xlsx", "duties-tods.zip"


class _Source(NamedTuple):
    duties: DutyResult
    blocks: Result
    feed: SourceFeed | None
    saving: "Saving | None"


class DutyFile(NamedTuple):
    content_type: str
    write: Callable[[_Source], str | bytes]
    needs_feed: bool = False

    def content(
        self, duties: DutyResult, blocks: Result, feed: SourceFeed | None = None, saving: "Saving | None" = None
    ) -> bytes:
        """Returns the file. `blocks` has the schedule that the duties drive, and `saving` what suiting it gained."""
        content = self.write(_Source(duties, blocks, feed, saving))
        return content.encode() if isinstance(content, str) else content


def plan_json(result: DutyResult) -> str:
    """Returns the rows of the three CSV files, with each duty's events inside it."""
    events = defaultdict(list)
    for event in EVENTS.records(result):
        events[event.pop("duty_id")].append(event)
    duties = [{**duty, "events": events[duty["duty_id"]]} for duty in DUTIES.records(result)]
    return _json({"format": "turnus-duties/1", "duties": duties, "uncovered": list(UNCOVERED.records(result))})


def _summary(source: _Source) -> str:
    saving = {"saving": source.saving.to_json()} if source.saving else {}
    return _json(summary_of(source.duties) | saving, indent=2)


def _report(source: _Source) -> str:
    remark = source.saving.sentence() if source.saving else ""
    return report_html(source.duties, source.blocks.problem, source.blocks.schedule, remark)


def _cards(source: _Source) -> str:
    return cards_html(source.duties, source.blocks.problem, source.blocks.schedule)


def _tods(source: _Source) -> bytes:
    assert source.feed is not None
    return duties_tods_zip(source.duties, source.blocks, source.feed)


def _json(document: Any, indent: int | None = None) -> str:
    return json.dumps(document, ensure_ascii=False, indent=indent) + "\n"


DUTY_FILES = {
    "duties.json": DutyFile(JSON, lambda source: plan_json(source.duties)),
    "duties.csv": DutyFile(CSV, lambda source: DUTIES.csv(source.duties)),
    "duty-events.csv": DutyFile(CSV, lambda source: EVENTS.csv(source.duties)),
    "uncovered.csv": DutyFile(CSV, lambda source: UNCOVERED.csv(source.duties)),
    "duty-summary.json": DutyFile(JSON, _summary),
    RULES_FILE: DutyFile(JSON, lambda source: rules_json(source.duties.problem.rules)),
    "duties.html": DutyFile(HTML, _report),
    "duty-cards.html": DutyFile(HTML, _cards),
    WORKBOOK_FILE: DutyFile(XLSX, lambda source: duties_xlsx(source.duties, source.blocks)),
    TODS_FILE: DutyFile(ZIP, _tods, needs_feed=True),
}
