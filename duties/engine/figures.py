"""The figures that sum up a plan of duties, for the pages, the API, the command line and the workbook."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from duties.engine.result import Duty, DutyResult, EventKind
from duties.engine.rules import Rules
from scheduling.engine.figures.figure import figure_text

NO_TYPE = "Other"  # what the duties of no type are called


class DutyFigure(NamedTuple):
    """One figure of a plan. It is None for a plan that lacks it."""

    key: str
    label: str
    compute: Callable[[DutyResult], float | None]
    unit: str = ""
    decimals: int = 0  # as shown to people

    def text(self, summary: Mapping[str, Any]) -> str:
        """Returns its value in a `summary_of` with its unit, such as `1,234.5 h`, or a dash if it is absent."""
        return figure_text(summary.get(self.key), self.unit, self.decimals)


def overtime(duty: Duty, rules: Rules) -> int:
    """Returns the seconds of work that are paid as overtime."""
    after = rules.pay.overtime_after
    return 0 if after is None else max(duty.work - after * 60, 0)


def overtime_premium(duty: Duty, rules: Rules) -> float:
    """Returns the seconds that overtime is paid beyond its length."""
    return overtime(duty, rules) * (rules.pay.overtime_factor - 1)


def top_up(duty: Duty, rules: Rules) -> float:
    """Returns the seconds that are paid only to reach the guarantee."""
    return max(duty.paid - duty.work - overtime_premium(duty, rules), 0.0)


def seconds_of(duty: Duty, *kinds: EventKind) -> int:
    return sum(event.end - event.start for event in duty.events if event.kind in kinds)


def duties_by_type(result: DutyResult) -> dict[str, int]:
    """Returns the number of duties of each type in the rules' order, and then of those that have none."""
    counts = Counter(duty.type or NO_TYPE for duty in result.duties)
    return {kind.name: 0 for kind in result.problem.rules.types} | counts if result.problem.rules.types else {}


def _hours(key: str, label: str, seconds: Callable[[Duty, Rules], float]) -> DutyFigure:
    return DutyFigure(key, label, lambda r: sum(seconds(duty, r.problem.rules) for duty in r.duties) / 3600, "h", 1)


def _gap_percent(result: DutyResult) -> float | None:
    if result.lower_bound is None or not result.cost:
        return None
    return max(100 * (1 - result.lower_bound / result.cost), 0.0)


def _uncovered_hours(result: DutyResult) -> float:
    return sum(result.problem.pieces[each.piece].driving for each in result.uncovered) / 3600


FIGURES = (
    DutyFigure("duties", "Duties", lambda r: len(r.duties)),
    _hours("paid_hours", "Paid time", lambda duty, _: duty.paid),
    _hours("work_hours", "Work", lambda duty, _: duty.work),
    _hours("driving_hours", "Driving", lambda duty, _: duty.driving),
    DutyFigure("driven_percent", "Paid time driven", lambda r: 100 * r.driving / r.paid if r.paid else None, "%", 1),
    _hours("top_up_hours", "Paid to reach the guarantee", top_up),
    _hours("overtime_hours", "Overtime", overtime),
    _hours("overtime_premium_hours", "Premium on overtime", overtime_premium),
    _hours("spread_hours", "Spread", lambda duty, _: duty.spread),
    _hours("travel_hours", "Travel without a bus", lambda duty, _: duty.travel),
    DutyFigure("split_duties", "Split duties", lambda r: sum(duty.splits > 0 for duty in r.duties)),
    DutyFigure("changes", "Changes of bus", lambda r: sum(duty.changes for duty in r.duties)),
    DutyFigure("pieces", "Pieces of work", lambda r: len(r.problem.pieces)),
    DutyFigure("uncovered", "Pieces without a driver", lambda r: len(r.uncovered)),
    DutyFigure("uncovered_hours", "Driving without a driver", _uncovered_hours, "h", 1),
    DutyFigure("cost", "Cost in weighted minutes", lambda r: r.cost),
    DutyFigure("lower_bound", "Lower bound on the cost", lambda r: r.lower_bound),
    DutyFigure("gap_percent", "Gap to the bound", _gap_percent, "%", 2),
    DutyFigure("seconds", "Time to solve", lambda r: r.seconds, "s", 1),
)

FIGURE_BY_KEY = {figure.key: figure for figure in FIGURES}


def summary_of(result: DutyResult) -> dict[str, Any]:
    """Returns every figure by its key as JSON values, with `rules`, `seed`, `status` and `duties_by_type`."""
    values = {figure.key: figure.compute(result) for figure in FIGURES}
    return {
        "rules": result.problem.rules.name,
        "seed": result.seed,
        "status": "partial" if result.uncovered else "optimal" if result.is_optimal else "feasible",
        **{key: round(value, 3) if isinstance(value, float) else value for key, value in values.items()},
        "duties_by_type": duties_by_type(result),
    }


def figures_in(summary: Mapping[str, Any]) -> Iterator[DutyFigure]:
    """Yields the figures that this `summary_of` has."""
    return (figure for figure in FIGURES if summary.get(figure.key) is not None)
