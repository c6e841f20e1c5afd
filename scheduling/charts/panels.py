"""What the fleet's and the chargers' charts share: titled panels, stacked bars and a colour for each type."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from scheduling.charts.render import render
from scheduling.charts.scale import percent
from scheduling.engine.problem import Problem

_ELECTRIC_COLOURS, _DIESEL_COLOURS = 6, 3  # in charts.css


class Panel(NamedTuple):
    """A card on a page, or a section of the report."""

    title: str
    about: str
    chart: str  # safe HTML


class Segment(NamedTuple):
    look: str
    tip: str
    x: str
    width: str


def report_sections(panels: Sequence[Panel]) -> str:
    return render("panel_sections", panels=panels)


def stacked(parts: Iterable[tuple[float, str, str]], whole: float) -> list[Segment]:
    """Each part is an amount, a look and a tooltip. The bar's full length stands for `whole`."""
    segments, start = [], 0.0
    for amount, look, tip in parts:
        if amount > 0:
            segments.append(Segment(look, tip, percent(start / whole), percent(amount / whole)))
            start += amount
    return segments


def type_looks(problem: Problem) -> dict[str, str]:
    """Electric types are in colour, and diesel ones grey."""
    types = dict.fromkeys((*problem.buses, *problem.vehicle_types))
    electric, diesel = ([bus.id for bus in types if bus.diesel == wanted] for wanted in (False, True))
    looks = {name: f"electric-{index % _ELECTRIC_COLOURS}" for index, name in enumerate(electric)}
    return looks | {name: f"diesel-{index % _DIESEL_COLOURS}" for index, name in enumerate(diesel)}
