"""The duties, and the pieces without a driver, as tables."""

from html import escape

from django.utils.safestring import mark_safe

from duties.charts.obstacles import obstacles_of
from duties.charts.render import render
from duties.charts.shown import CardUrl, ShownPlan
from duties.charts.wording import hours, period
from duties.engine.figures import NO_TYPE, seconds_of
from duties.engine.result import Duty, EventKind, Uncovered
from scheduling.charts.scale import clock


def duty_table(plan: ShownPlan, card_url: CardUrl) -> str:
    """Its rows are many, so they bypass the templates."""

    def row(duty: Duty) -> str:
        link = f'<a href="{escape(card_url(plan.numbers[duty.id]))}">{escape(duty.id)}</a>'
        return f'<tr><th scope="row">{link}</th><td>{"</td><td>".join(map(escape, _cells(plan, duty)))}</td></tr>'

    return render("duty_table", rows=mark_safe("".join(map(row, plan.duties))), has_types=bool(plan.rules.types))


def _cells(plan: ShownPlan, duty: Duty) -> list[str]:
    lengths = duty.driving, seconds_of(duty, EventKind.REST), duty.work, duty.spread, duty.paid
    return [
        *([duty.type or NO_TYPE] if plan.rules.types else []),
        f"{clock(duty.sign_on)} {plan.names[duty.events[0].from_place]}",
        f"{clock(duty.sign_off)} {plan.names[duty.events[-1].to_place]}",
        ", ".join(plan.spells.blocks_of(duty)),
        *map(hours, lengths),
    ]


def uncovered_table(plan: ShownPlan) -> str:
    def cells(uncovered: Uncovered) -> tuple[str, ...]:
        piece = plan.result.problem.pieces[uncovered.piece]
        return piece.block, period(piece.start, piece.end), hours(piece.driving), uncovered.reason

    obstacles = [(obstacle, map(cells, obstacle.uncovered)) for obstacle in obstacles_of(plan.result)]
    return render("uncovered_table", obstacles=obstacles)
