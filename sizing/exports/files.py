"""Every file that a study's answer can become, by name."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from django.utils.safestring import mark_safe

from scheduling.engine.model.problem_file import problem_to_dict
from scheduling.exports.files import HTML, JSON, RESULT_FILES
from scheduling.exports.report import report_html
from sizing.engine.answer import Answer
from sizing.engine.findings import Findings
from sizing.exports.chart import curve_chart, render, sites_table
from turnus.base.cells import CSV, csv_text

_CSS = Path(__file__).parents[1] / "static" / "sizing" / "sizing.css"
_SIZE_KEYS = {"plugs": "plugs", "batteries": "battery_kwh"}


class AnswerFile(NamedTuple):
    content_type: str
    content: Callable[[Answer], bytes]


def summary(answer: Answer) -> dict[str, Any]:
    """A solve's summary, and the findings."""
    findings, key = answer.findings, _SIZE_KEYS[answer.findings.kind]
    return json.loads(RESULT_FILES["summary.json"].content(answer.result)) | {
        "fleet": findings.fleet,
        "fleet_reached": findings.reached,
        key: findings.size,
        f"{key}_today": findings.today,
        f"{key}_least": findings.least,
        f"{key}_lower_bound": findings.at_least,
        "answer": " ".join([f"{findings.headline}.", *findings.remarks]),
        "sites": [site.model_dump() for site in findings.sites],
        "curve": [
            {key: point.size, "vehicles": point.vehicles, "lower_bound": point.lower_bound, "sites": point.plugs}
            for point in findings.curve
        ],
    }


def curve_csv(findings: Findings) -> str:
    sites = [site.id for site in findings.sites] if findings.kind == "plugs" else []
    return csv_text(
        [_SIZE_KEYS[findings.kind], "vehicles", "lower_bound", *(f"plugs_at_{site}" for site in sites)],
        [
            [f"{point.size:.10g}", point.vehicles, point.lower_bound, *(point.plugs.get(site, 0) for site in sites)]
            for point in findings.curve
        ],
    )


def _report(answer: Answer) -> bytes:
    findings, css = answer.findings, mark_safe(_CSS.read_text(encoding="utf-8"))
    opening = render("report", css=css, findings=findings, chart=curve_chart(findings), sites=sites_table(findings))
    return report_html(answer.result, opening).encode()


def _json(document: dict[str, Any], indent: int | None = None) -> bytes:
    return f"{json.dumps(document, ensure_ascii=False, indent=indent)}\n".encode()


ANSWER_FILES = {
    "problem.json": AnswerFile(JSON, lambda answer: _json(problem_to_dict(answer.problem))),
    "blocks.csv": AnswerFile(CSV, lambda answer: RESULT_FILES["blocks.csv"].content(answer.result)),
    "charging.csv": AnswerFile(CSV, lambda answer: RESULT_FILES["charging.csv"].content(answer.result)),
    "summary.json": AnswerFile(JSON, lambda answer: _json(summary(answer), indent=2)),
    "report.html": AnswerFile(HTML, _report),
    "curve.csv": AnswerFile(CSV, lambda answer: curve_csv(answer.findings).encode()),
}
