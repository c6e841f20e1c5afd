"""The vehicle-block Gantt chart: one lane per bus."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from django.utils.safestring import mark_safe

from scheduling.charts.gantt import bar, bar_label
from scheduling.charts.render import render
from scheduling.charts.scale import Scale, clock, time_scale
from scheduling.charts.wording import Wording
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Block, Kind, Schedule
from scheduling.figures import lowest_percent
from scheduling.plug_use import operating_day

_COLOURS = 8  # route-0 to route-7 in charts.css


class Route(NamedTuple):
    name: str
    key: str
    look: str


def block_gantt(problem: Problem, schedule: Schedule, block_url: Callable[[str], str] | None = None) -> str:
    scale, wording, routes = time_scale(*operating_day(schedule)), Wording(problem), _routes(problem)
    lanes = [
        {
            "name": block.id,
            "url": block_url(block.id) if block_url else "",
            "km": f"{block.service_km + block.deadhead_km:,.0f}",
            "lowest": f"{lowest_percent(problem, block):.0f}%",
            "bars": mark_safe("".join(_bars(block, scale, wording, routes))),
        }
        for block in schedule.blocks
    ]
    return render(
        "block_gantt",
        lanes=lanes,
        routes=[route for route in routes.values() if route.name],
        ticks=scale.ticks(clock),
        steps=scale.steps,
    )


def _routes(problem: Problem) -> dict[str, Route]:
    """Colours come from the timetable, so that a route keeps its colour in every run."""
    names = sorted(set(problem.trips.routes), key=_natural_order)
    return {name: Route(name, str(index), f"route-{index % _COLOURS}") for index, name in enumerate(names)}


def _natural_order(name: str) -> tuple[str, str]:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), name.casefold()), name


def _bars(block: Block, scale: Scale, wording: Wording, routes: dict[str, Route]) -> Iterator[str]:
    for activity in block.activities:
        tip = wording.details(activity)
        if activity.kind is Kind.TRIP:
            route = routes.get(activity.route) or Route(activity.route, "", "route-0")
            yield bar(scale, activity, look=route.look, height=18, tip=tip, route=route.key)
            yield bar_label(scale, activity, route.name)
        elif activity.kind is Kind.CHARGE:
            yield bar(scale, activity, look="charging", height=10, tip=tip)
        elif activity.km or activity.end > activity.start:
            yield bar(scale, activity, look="deadhead", height=4, tip=tip)
