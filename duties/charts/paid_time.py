"""Paid against driven hours: where the paid time goes, and how each duty compares."""

from collections.abc import Callable
from typing import Any, NamedTuple

from duties.charts.render import render
from duties.charts.wording import hours
from duties.engine.figures import FIGURE_BY_KEY, overtime_premium, seconds_of, top_up
from duties.engine.result import Duty, DutyResult, EventKind
from duties.engine.rules import Rules
from scheduling.charts.panels import stacked
from scheduling.charts.scale import number_scale, percent


class PaidPart(NamedTuple):
    name: str
    look: str
    seconds: float


def _paid_in(*kinds: EventKind) -> Callable[[Duty, Rules], float]:
    return lambda duty, _: seconds_of(duty, *kinds) - sum(event.unpaid for event in duty.events if event.kind in kinds)


_PARTS: tuple[tuple[str, str, Callable[[Duty, Rules], float]], ...] = (
    (FIGURE_BY_KEY["driving_hours"].label, "paid-driving", lambda duty, _: duty.driving),
    ("Layovers and waits", "paid-waiting", _paid_in(EventKind.WAIT)),
    ("Paid rest", "paid-resting", _paid_in(EventKind.REST)),
    ("Attending the charging", "paid-charging", _paid_in(EventKind.CHARGE)),
    (FIGURE_BY_KEY["travel_hours"].label, "paid-travel", _paid_in(EventKind.TRAVEL)),
    ("Signing on and off", "paid-signing", _paid_in(EventKind.SIGN_ON, EventKind.SIGN_OFF)),
    (FIGURE_BY_KEY["top_up_hours"].label, "paid-top-up", top_up),
    (FIGURE_BY_KEY["overtime_premium_hours"].label, "paid-premium", overtime_premium),
)


def paid_parts(result: DutyResult) -> list[PaidPart]:
    """Returns the parts of the paid time that this plan has. They add up to it, and driving comes first."""
    rules = result.problem.rules
    parts = (PaidPart(name, look, sum(read(duty, rules) for duty in result.duties)) for name, look, read in _PARTS)
    return [part for part in parts if part.seconds >= 1]


def paid_time_chart(result: DutyResult) -> str:
    parts, paid = paid_parts(result), result.paid or 1
    rows = [(part, f"{part.seconds / 3600:,.1f} h", f"{part.seconds / paid:.1%}") for part in parts]
    amounts = ((part.seconds, part.look, f"{part.name}\n{length}, {share}") for part, length, share in rows)
    return render(
        "paid_time",
        segments=stacked(amounts, paid),
        rows=rows,
        total=f"{result.paid / 3600:,.1f} h",
        **_columns(result),
    )


def _columns(result: DutyResult) -> dict[str, Any]:
    """Returns a column for each duty, the best paid first."""
    duties = sorted(result.duties, key=lambda duty: (-duty.paid, -duty.driving))
    up = number_scale(0, duties[0].paid / 3600, most_steps=6)

    def top_and_height(seconds: float) -> tuple[str, str]:
        share = up.share(seconds / 3600)
        return percent(1 - share), percent(share)

    columns = [
        {
            "x": f"{100 * index / len(duties):.3f}%",  # a city's columns are a tenth of a per cent wide
            "paid": top_and_height(duty.paid),
            "driving": top_and_height(duty.driving),
            "tip": f"{duty.id}\n{hours(duty.paid)} paid, {hours(duty.driving)} driving",
        }
        for index, duty in enumerate(duties)
    ]
    width = (85 if len(duties) <= 150 else 100) / len(duties)  # gaps between thinner columns would flicker
    return {"columns": columns, "width": f"{width:.3f}%", "y_ticks": up.ticks("{:g}".format, upward=True)}
