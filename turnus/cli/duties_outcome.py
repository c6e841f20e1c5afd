"""What `turnus duties` says about its plan."""

from duties.charts.obstacles import obstacles_of
from duties.engine.figures import FIGURE_BY_KEY, summary_of
from duties.engine.result import DutyResult
from scheduling.summaries.figures import counted
from turnus.base.control import Progress
from turnus.cli.output import say, warn

_DETAILS = ("work_hours", "top_up_hours", "overtime_hours", "travel_hours", "split_duties", "changes")


def describe(moment: Progress) -> str:
    return moment.stage if moment.best is None else f"Cost {moment.best:,.0f} · {moment.stage}"


def tell(result: DutyResult) -> None:
    summary = summary_of(result)
    text = {key: figure.text(summary) for key, figure in FIGURE_BY_KEY.items()}
    types = ", ".join(f"{count:,} {name}" for name, count in summary["duties_by_type"].items() if count)
    if result.duties:
        say(
            f"{counted(len(result.duties), 'duty', 'duties')}{f' ({types})' if types else ''}: "
            f"{text['paid_hours']} paid for {text['driving_hours']} of driving ({text['driven_percent']})."
        )
        for key in _DETAILS:
            say(f"  {FIGURE_BY_KEY[key].label}: {text[key]}")
        say(f"The cost is {text['cost']} weighted minutes, after {text['seconds']}. {_closeness(result, text)}")
    _tell_uncovered(result)


def _closeness(result: DutyResult, text: dict[str, str]) -> str:
    if result.lower_bound is None:
        return "No lower bound was reached."
    if result.is_optimal:
        return "No duties for these pieces cost less."
    return f"No duties for these pieces cost less than {text['lower_bound']}, a gap of {text['gap_percent']}."


def _tell_uncovered(result: DutyResult) -> None:
    if not result.uncovered:
        return
    warn(f"no duty holds {counted(len(result.uncovered), 'piece')} of work:")
    for finding, advice, uncovered in obstacles_of(result):
        say(f"  {finding} {advice}", err=True)
        say(f"    {'For example: ' * (len(uncovered) > 1)}{uncovered[0].reason}", err=True)
