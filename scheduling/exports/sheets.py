"""A sheet of paper for each block, for the driver and the depot."""

from collections.abc import Iterable

from django.utils.safestring import mark_safe

from scheduling.charts.battery import block_summary
from scheduling.charts.block_rows import BlockRow, block_rows
from scheduling.charts.render import render, static_text
from scheduling.charts.wording import Wording
from scheduling.engine.figures.batteries import bus_of
from scheduling.engine.problem import Problem, VehicleType
from scheduling.engine.result import Result
from scheduling.engine.schedule import Block


def sheets_html(result: Result) -> str:
    """`sheets.html`, which loads nothing else."""
    problem = result.problem
    about = f"{problem.name} · {problem.season}"
    sheets = block_sheets(problem, result.schedule.blocks, about, result.estimates.sentence)
    return render("sheets_file", name=problem.name, css=static_text("scheduling", "sheets.css"), sheets=sheets)


def block_sheets(problem: Problem, blocks: Iterable[Block], about: str, remark: str = "") -> str:
    """Safe HTML. `about` says on every sheet which schedule it is from, and the remark follows its figures."""
    wording = Wording(problem)

    def rows(block: Block) -> str:
        bus = bus_of(problem, block)
        return mark_safe("".join(_row(row, bus) for row in block_rows(block, wording)))

    sheets = [
        (block, bus_of(problem, block), block_summary(problem, block, with_type=False), rows(block)) for block in blocks
    ]
    return render("sheets", about=about, remark=remark, sheets=sheets)


def _row(row: BlockRow, bus: VehicleType) -> str:
    return row.html(
        (row.activity and row.activity.route) or row.title,
        row.origin,
        row.destination if row.distance else row.stay,
        row.trip_id,
        row.distance,
        "" if bus.diesel else f"{row.soc_end_kwh / bus.battery_kwh:z.0%}",
    )
