"""The cost and the punctuality of a result beside today's, computed once for all who ask."""

from typing import TYPE_CHECKING, NamedTuple
from weakref import WeakKeyDictionary

from scheduling.engine.day_cost.pricing import DayCost, late_percent, price_schedule
from scheduling.engine.day_cost.today import price_todays_blocks, why_today_is_unpriced
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Schedule

if TYPE_CHECKING:
    from scheduling.engine.result import Result


class Costing(NamedTuple):
    """Each part is None where it does not apply. Costs need prices, and late shares need measured days."""

    planned: DayCost | None = None
    today: DayCost | None = None
    late_percent: float | None = None  # on the problem's own measured days
    todays_late_percent: float | None = None
    why_not_today: str = ""  # a sentence, if today's blocks are not compared


# A solve reports many results of one problem, and each figure of a result asks anew.
_latest: WeakKeyDictionary[Problem, tuple[Schedule, Costing]] = WeakKeyDictionary()
_todays: WeakKeyDictionary[Problem, DayCost | None] = WeakKeyDictionary()


def costing_of(result: "Result") -> Costing:
    """Returns the result's costing, which is empty for an audit, as that covers only some of the blocks."""
    problem = result.problem
    if result.audit is not None or not (problem.settings.prices or problem.measured_days):
        return Costing()
    schedule, costing = _latest.get(problem, (None, Costing()))
    if schedule is not result.schedule:
        costing = _costing(problem, result.schedule, serves_all=not result.unserved)
        _latest[problem] = result.schedule, costing
    return costing


def _costing(problem: Problem, schedule: Schedule, *, serves_all: bool) -> Costing:
    why_not_today = why_today_is_unpriced(problem)
    if not (why_not_today or serves_all):
        why_not_today = "Today's blocks serve trips that this schedule leaves out."
    if not why_not_today and problem not in _todays:
        _todays[problem] = price_todays_blocks(problem)
    planned, today = price_schedule(problem, schedule), None if why_not_today else _todays[problem]
    has_prices = problem.settings.prices is not None
    return Costing(
        planned if has_prices else None,
        today if has_prices else None,
        late_percent(problem, planned),
        None if today is None else late_percent(problem, today),
        why_not_today,
    )
