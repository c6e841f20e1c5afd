"""A sheet of paper for each block, for the driver and the depot."""

from collections.abc import Iterable
from html import escape
from pathlib import Path

from django.utils.safestring import mark_safe

from scheduling.charts.battery import block_summary
from scheduling.charts.render import render
from scheduling.charts.wording import KIND_NAMES, STANDS, PassengerTimes, duration
from scheduling.engine.figures.batteries import bus_of
from scheduling.engine.problem import Problem, VehicleType
from scheduling.engine.result import Result
from scheduling.engine.schedule import Activity, Block, Kind
from turnus.base.clock import format_clock

_STYLE = Path(__file__).parents[1] / "static" / "scheduling" / "sheets.css"


def sheets_html(result: Result) -> str:
    """`sheets.html`, which loads nothing else."""
    problem = result.problem
    sheets = block_sheets(problem, result.schedule.blocks, f"{problem.name} · {problem.season}")
    return render("sheets_file", name=problem.name, css=mark_safe(_STYLE.read_text(encoding="utf-8")), sheets=sheets)


def block_sheets(problem: Problem, blocks: Iterable[Block], about: str) -> str:
    """Safe HTML. `about` says on every sheet which schedule it is from."""
    names, times = {place.id: place.name for place in problem.places}, PassengerTimes(problem)

    def rows(block: Block) -> str:
        bus = bus_of(problem, block)
        return mark_safe("".join(_row(times.of(activity), names, bus) for activity in block.activities))

    sheets = [
        (block, bus_of(problem, block), block_summary(problem, block, with_type=False), rows(block)) for block in blocks
    ]
    return render("sheets", about=about, sheets=sheets)


def _stand(activity: Activity) -> str:
    length = duration(activity.end - activity.start)
    return f"Plug {activity.plug}, {length}" if activity.kind is Kind.CHARGE else length


def _row(activity: Activity, names: dict[str, str], bus: VehicleType) -> str:
    cells = (
        *(format_clock(time, with_seconds=time % 60 != 0) for time in (activity.start, activity.end)),
        activity.route or KIND_NAMES[activity.kind],
        names[activity.from_place],
        _stand(activity) if activity.kind in STANDS else names[activity.to_place],
        activity.trip_id,
        "" if activity.kind in STANDS else f"{activity.km:.1f}",
        "" if bus.diesel else f"{activity.soc_end_kwh / bus.battery_kwh:z.0%}",
    )
    return f'<tr class="is-{activity.kind}"><td>{"</td><td>".join(map(escape, cells))}</td></tr>'
