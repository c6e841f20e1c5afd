"""One block in detail: its battery curve and its activity table."""

from collections.abc import Iterator
from html import escape

from django.utils.safestring import mark_safe

from scheduling.charts.plot import line_points
from scheduling.charts.render import render
from scheduling.charts.scale import Scale, clock, number_scale, percent, time_scale
from scheduling.charts.wording import Wording, levels, period, title
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Activity, Block, Kind
from scheduling.figures import bus_of, counted, lowest_percent
from turnus.clock import format_clock


def block_detail(problem: Problem, block: Block) -> str:
    bus, wording = bus_of(problem, block), Wording(problem)
    across = time_scale(block.activities[0].start, block.activities[-1].end, most_steps=12)
    up = number_scale(0, bus.battery_kwh, most_steps=7)
    return render(
        "block_detail",
        name=block.id,
        summary=block_summary(problem, block),
        x_ticks=across.ticks(clock),
        y_ticks=up.ticks("{:,.0f}".format, upward=True),
        points=line_points(_corners(block), across, up),
        bands=mark_safe("".join(_band(activity, across) for activity in block.activities)),
        floor=percent(1 - up.share(bus.floor_kwh)),
        floor_kwh=f"{bus.floor_kwh:g}",
        ceiling=percent(1 - up.share(bus.ceiling_kwh)),
        ceiling_kwh=f"{bus.ceiling_kwh:g}",
        rows=mark_safe("".join(_row(activity, wording) for activity in block.activities)),
    )


def block_summary(problem: Problem, block: Block) -> str:
    return " · ".join(
        (
            f"{clock(block.activities[0].start)} – {clock(block.activities[-1].end)}",
            counted(len(list(block.of_kind(Kind.TRIP))), "trip"),
            f"{block.service_km:,.1f} km in service",
            f"{block.deadhead_km:,.1f} km empty",
            f"{block.charged_kwh:z,.1f} kWh charged",
            f"lowest battery {block.lowest_kwh:z.1f} kWh ({lowest_percent(problem, block):.0f}%)",
        )
    )


def _corners(block: Block) -> Iterator[tuple[float, float]]:
    for activity in block.activities:
        yield activity.start, activity.soc_start_kwh
        yield activity.end, activity.soc_end_kwh


def _band(activity: Activity, scale: Scale) -> str:
    look = "band plugged" if activity.kind is Kind.CHARGE else "band"
    tip = escape(f"{title(activity)}, {period(activity)}\nBattery {levels(activity)}")
    return f'<rect class="{look}" {scale.extent(activity.start, activity.end)} height="100%" data-tip="{tip}"/>'


def _row(activity: Activity, wording: Wording) -> str:
    charging = activity.kind is Kind.CHARGE
    cells = (
        _time(activity.start),
        _time(activity.end),
        escape(title(activity)),
        escape(wording.where(activity)),
        escape(activity.trip_id or activity.charger_id),
        "" if charging else f"{activity.km:.1f}",
        f"{activity.gained_kwh:+z.1f}",
        f"{activity.soc_end_kwh:z.1f}",
    )
    return f'<tr class="is-{activity.kind}"><td>{"</td><td>".join(cells)}</td></tr>'


def _time(seconds: int) -> str:
    return format_clock(seconds, with_seconds=seconds % 60 != 0)
