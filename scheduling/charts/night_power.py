"""A site's power over 24 hours, as planned and on arrival, over the tariff's prices."""

from collections.abc import Iterator, Sequence
from html import escape
from itertools import pairwise
from typing import Any

from django.utils.safestring import mark_safe

from scheduling.charts.plot import line_points
from scheduling.charts.render import render
from scheduling.charts.scale import Scale, clock, number_scale, percent
from scheduling.engine.model.tariff import Tariff
from scheduling.engine.night.plan import QUARTER, SiteBill
from turnus.base.clock import DAY

_FIRST = 6 * 3600  # so that neither the day nor the night is cut in two
_ACROSS = Scale(_FIRST, _FIRST + DAY, 3 * 3600)
_STARTS = range(_FIRST, _FIRST + DAY, QUARTER)


def power_chart(planned: SiteBill, on_arrival: SiteBill, limit_kw: float | None, tariff: Tariff | None) -> str:
    peak = max(planned.peak_kw, on_arrival.peak_kw)
    limit_kw = limit_kw if limit_kw and limit_kw <= 3 * peak else None  # one far above would flatten the chart
    up = number_scale(0, max(peak, limit_kw or 0), most_steps=4)
    return render(
        "night_power",
        name=planned.name,
        x_ticks=_ACROSS.ticks(time_of_day),
        y_ticks=up.ticks("{:,.0f}".format, upward=True),
        planned=line_points([(_FIRST, 0), *_staircase(planned.kw), (_FIRST + DAY, 0)], _ACROSS, up),
        on_arrival=line_points(_staircase(on_arrival.kw), _ACROSS, up),
        limit=percent(1 - up.share(limit_kw)) if limit_kw else None,
        bands=list(_bands(tariff)) if tariff else [],
        tips=mark_safe("".join(_tip(start, planned, on_arrival, tariff) for start in _STARTS)),
    )


def time_of_day(seconds: float) -> str:
    return clock(seconds % DAY)


def _staircase(kw: Sequence[float]) -> Iterator[tuple[float, float]]:
    for start in _STARTS:
        yield start, kw[start % DAY // QUARTER]
        yield start + QUARTER, kw[start % DAY // QUARTER]


def _bands(tariff: Tariff) -> Iterator[dict[str, Any]]:
    """The dearer, the darker."""
    low, high = min(price for _, price in tariff.prices), max(price for _, price in tariff.prices)
    changes = {(start - _FIRST) % DAY + _FIRST for start, _ in tariff.prices if high > low}
    for start, end in pairwise(sorted({_FIRST, *changes, _FIRST + DAY})):
        price = _price(tariff, start)
        yield {
            "extent": mark_safe(_ACROSS.extent(start, end)),
            "opacity": f"{0.2 * (price - low) / (high - low or 1):.2f}",
            "middle": percent(_ACROSS.share((start + end) / 2)),
            "label": f"{price:g}" if end - start >= 2 * 3600 else "",
        }


def _price(tariff: Tariff, moment: int) -> float:
    return max(tariff.prices, key=lambda change: (change[0] - moment - 1) % DAY)[1]


def _tip(start: int, planned: SiteBill, on_arrival: SiteBill, tariff: Tariff | None) -> str:
    quarter = start % DAY // QUARTER
    lines = [
        f"{time_of_day(start)} – {time_of_day(start + QUARTER)}",
        f"Planned {planned.kw[quarter]:,.0f} kW, on arrival {on_arrival.kw[quarter]:,.0f} kW",
        *([f"{_price(tariff, start):g} {tariff.currency} a kWh"] if tariff else []),
    ]
    tip = escape("\n".join(lines))
    return f'<rect class="band" {_ACROSS.extent(start, start + QUARTER)} height="100%" data-tip="{tip}"/>'
