"""What a plan of duties comes to: its headline, its figures and its panels, for its page and its report."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from duties.charts.block_gantt import duties_on_blocks
from duties.charts.duty_gantt import duty_gantt
from duties.charts.paid_time import paid_time_chart
from duties.charts.shown import CardUrl, ShownPlan
from duties.charts.tables import duty_table, uncovered_table
from duties.engine.figures import FIGURE_BY_KEY, FIGURES
from duties.engine.rules import Rules
from scheduling.charts.panels import Panel
from scheduling.summaries.figures import counted

NOT_LEGAL_ADVICE = "Duties are checked against these rules alone, which is not legal advice."


class Tile(NamedTuple):
    label: str
    value: str
    note: str = ""


class Answer(NamedTuple):
    heading: str
    cover: str  # whether every piece has a driver
    bound: str
    caution: str
    tiles: list[Tile]


def headline(summary: Mapping[str, Any]) -> str:
    """Returns a plan's `summary_of` in one line."""
    if not summary["duties"]:
        return "No legal duty was found"
    paid, driven = (FIGURE_BY_KEY[key].text(summary) for key in ("paid_hours", "driving_hours"))
    return f"{counted(summary['duties'], 'duty', 'duties')}: {paid} paid for {driven} of driving"


def caution(rules: Rules) -> str:
    return rules.note if "legal advice" in rules.note else f"{rules.note} {NOT_LEGAL_ADVICE}".strip()


def answer_of(summary: Mapping[str, Any], rules: Rules) -> Answer:
    """Returns the answer from a plan's `summary_of`, so that a page that polls loads no duties."""
    left, has_duties = summary["uncovered"], summary["duties"] > 0
    cover = f"{left:,} of {counted(summary['pieces'], 'piece')} of work {'has' if left == 1 else 'have'} no driver."
    return Answer(
        headline(summary),
        cover if left else "Every piece of work has a driver.",
        _bound(summary) if has_duties else "",
        caution(rules),
        _tiles(summary) if has_duties else [],
    )


def _bound(summary: Mapping[str, Any]) -> str:
    if summary["gap_percent"] is None:
        return "There is no lower bound, so it is not known how much cheaper the duties could be."
    if summary["status"] == "optimal":
        return "No duties for these pieces cost less."
    return f"The gap to the lower bound on the cost is {FIGURE_BY_KEY['gap_percent'].text(summary)}."


def _tiles(summary: Mapping[str, Any]) -> list[Tile]:
    text = {figure.key: figure.text(summary) for figure in FIGURES}

    def tile(key: str, note: str) -> Tile:
        return Tile(FIGURE_BY_KEY[key].label, text[key], note)

    types = ", ".join(f"{name}\N{NO-BREAK SPACE}{n:,}" for name, n in summary["duties_by_type"].items() if n)
    other_hours = summary["paid_hours"] - summary["driving_hours"]
    bound = "no lower bound" if summary["lower_bound"] is None else f"lower bound {text['lower_bound']}"
    return [
        tile("duties", types or f"{text['split_duties']} with a split"),
        tile("paid_hours", f"with {text['overtime_hours']} of overtime" if summary["overtime_hours"] else ""),
        tile("driving_hours", f"{text['driven_percent']} of the paid time"),
        Tile("Paid but not driven", f"{other_hours:,.1f} h", f"{text['top_up_hours']} to reach the guarantee"),
        tile("changes", f"{summary['changes'] / summary['duties']:.1f} a duty"),
        Tile("Cost", text["cost"], f"weighted minutes; {bound}"),
    ]


def panels_of(plan: ShownPlan, card_url: CardUrl) -> list[Panel]:
    """Returns the charts and tables, with what needs the planner's attention first."""
    panels = []
    if plan.result.uncovered:
        advice = "The figures leave them out. Open a cause to see its pieces."
        panels.append(Panel("Pieces without a driver", advice, uncovered_table(plan)))
    if plan.duties:
        panels += [
            Panel("Duties", "", duty_gantt(plan, card_url)),
            Panel("Duties on the blocks", "One row for each bus.", duties_on_blocks(plan, card_url)),
            Panel("Paid against driven hours", "", paid_time_chart(plan.result)),
            Panel("Table of duties", "Lengths are in hours and minutes.", duty_table(plan, card_url)),
        ]
    return panels
