"""How many blocks fail as the day gets worse, and the table of the weakest."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from django.utils.safestring import mark_safe

from scheduling.charts.margin_wording import HEADINGS, finding, verdict
from scheduling.charts.plot import line_points
from scheduling.charts.render import render
from scheduling.charts.scale import Scale, number_scale
from scheduling.engine.margin import BlockMargin, Measure, block_margins, weakest_first
from scheduling.engine.result import Result

IN_REPORT = 5  # blocks
BANDS = 5  # between two ticks, each with a tooltip
LEAST_SPAN, USUAL_SPAN = 5, 30  # of an axis, in percent or minutes


def consumption_chart(margins: Sequence[BlockMargin]) -> str:
    lines = {"Run flat": _tolerated(margins, Measure.CONSUMPTION, 1)}
    return _chart("Extra consumption", "+{:,g}%", lines, len(margins))


def delay_chart(margins: Sequence[BlockMargin]) -> str:
    lines = {
        "Run flat": _tolerated(margins, Measure.BATTERY_DELAY, 60),
        "Leave late": _tolerated(margins, Measure.TURN, 60),
    }
    return _chart("Delay to one trip", "{:,g} min", lines, len(margins))


def margin_table(ranked: Sequence[BlockMargin], link: Callable[[str], str], by: Measure | None = None) -> str:
    """`link` gives a block's address by its id. With `by`, the headings are links that rank by another measure."""
    rows = [
        (margin.block, link(margin.block.id), [finding(margin, measure) for measure in Measure]) for margin in ranked
    ]
    return render("margin_table", rows=rows, headings=HEADINGS.items(), by=by)


def margin_section(result: Result) -> str:
    """For `report.html`."""
    margins = block_margins(result.problem, result.schedule)
    if not margins:
        return ""
    anchors = {block.id: f"#block-{number}" for number, block in enumerate(result.schedule.blocks, 1)}
    table = margin_table(weakest_first(margins)[:IN_REPORT], anchors.__getitem__)
    return render("margin_section", verdict=verdict(margins), table=table)


def _tolerated(margins: Sequence[BlockMargin], measure: Measure, unit: int) -> list[float]:
    return sorted(amount / unit for margin in margins if math.isfinite(amount := margin.tolerates(measure)))


def _chart(name: str, label: str, lines: dict[str, list[float]], blocks: int) -> str:
    """Each line holds what its blocks tolerate, in rising order."""
    if not any(lines.values()):
        return render("margin_chart", name=name)
    across = number_scale(0, max(_span(amounts) for amounts in lines.values() if amounts), most_steps=6)
    up = number_scale(0, max(bisect_left(amounts, across.high) for amounts in lines.values()))
    edges = [across.step * band / BANDS for band in range(BANDS * across.steps + 1)]

    def tip(amount: float) -> str:
        counts = (f"{line}: {bisect_left(amounts, amount):,} of {blocks:,}" for line, amounts in lines.items())
        return "\n".join((f"{name}: {label.format(amount)}", *counts))

    return render(
        "margin_chart",
        name=name,
        x_ticks=across.ticks(label.format),
        y_ticks=up.ticks("{:,.0f}".format, upward=True),
        lines=[
            (line, line == "Leave late", line_points(_staircase(amounts, across), across, up))
            for line, amounts in lines.items()
        ],
        bands=[(mark_safe(across.extent(low, high)), tip(high)) for low, high in pairwise(edges)],
    )


def _span(amounts: list[float]) -> float:
    """Far enough for the weakest block, and for the others unless they would crowd the weak into a corner."""
    return max(LEAST_SPAN, 1.2 * amounts[0], min(1.2 * amounts[-1], USUAL_SPAN))


def _staircase(amounts: list[float], across: Scale) -> Iterator[tuple[float, int]]:
    shown = amounts[: bisect_left(amounts, across.high)]
    yield 0, 0
    for failed, amount in enumerate(shown):
        yield amount, failed
        yield amount, failed + 1
    yield across.high, len(shown)
