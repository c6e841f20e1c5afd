"""The blocks again, with their pieces in the colours of the duties that work them."""

from collections.abc import Iterator, Mapping
from html import escape

from django.utils.safestring import mark_safe

from duties.charts.duty_gantt import day_scale
from duties.charts.render import render
from duties.charts.shown import CardUrl, ShownPlan
from duties.charts.spells import Spell
from duties.charts.wording import EVENT_NAMES, charging_tip, from_to, period
from scheduling.charts.gantt import Span, bar, bar_label
from scheduling.charts.route_colours import COLOURS, natural_order
from scheduling.charts.scale import Scale, clock
from scheduling.engine.schedule import Kind


def duties_on_blocks(plan: ShownPlan, card_url: CardUrl) -> str:
    scale, colours = day_scale(plan), duty_colours(plan)
    names = {leg.route for piece in plan.result.problem.pieces for leg in piece.legs if leg.route}
    routes = {name: str(key) for key, name in enumerate(sorted(names, key=natural_order))}

    def drawn(spell: Spell) -> str:
        bars = "".join(_bars(plan, spell, scale, routes))
        if spell.duty is None:
            return f'<g class="no-driver">{bars}</g>'
        url = escape(card_url(plan.numbers[spell.duty.id]))
        return f'<g class="route-{colours[spell.duty.id]}" data-href="{url}">{bars}</g>'

    def charging(block: str) -> Iterator[str]:
        for session in plan.sessions(block):
            yield bar(scale, session, look="bus-charging", height=4, tip=charging_tip(block, session))

    lanes = [
        {
            "block": block,
            "duties": list(dict.fromkeys(spell.duty.id for spell in spells if spell.duty)),
            "bars": mark_safe("".join([*map(drawn, spells), *charging(block)])),
        }
        for block, spells in plan.spells.of_block.items()
    ]
    return render(
        "block_gantt",
        lanes=lanes,
        routes=routes.items(),
        has_charging=any(map(plan.sessions, plan.spells.of_block)),
        has_uncovered=bool(plan.result.uncovered),
        ticks=scale.ticks(clock),
        steps=scale.steps,
    )


def duty_colours(plan: ShownPlan) -> dict[str, int]:
    """Returns a colour for each duty. It differs from those of the duties that it relieves or is relieved by."""
    colours: dict[str, int] = {}
    for number, duty in enumerate(plan.duties):
        others = (other for spell in plan.spells.of_duty[duty.id] for other in (spell.before, spell.after))
        taken = {colours.get(other.duty.id) for other in others if other and other.duty}
        in_turn = [(number + step) % COLOURS for step in range(COLOURS)]
        colours[duty.id] = next((colour for colour in in_turn if colour not in taken), in_turn[0])
    return colours


def _bars(plan: ShownPlan, spell: Spell, scale: Scale, routes: Mapping[str, str]) -> Iterator[str]:
    driver, span = spell.duty.id if spell.duty else "No driver", Span(spell.start, spell.end)
    yield f'<rect class="spell" {scale.extent(spell.start, spell.end)} y="3" height="18"/>'
    for leg in spell.legs:
        what = f"Route {leg.route}, trip {leg.trip_id}" if leg.route else f"{EVENT_NAMES[leg.kind]} {leg.trip_id}"
        where = from_to(*plan.ends_of(leg))
        tip = f"{driver}, {period(*plan.times_of(leg))}\n{where}\n{what.rstrip()}"
        height = 18 if leg.kind is Kind.TRIP else 8
        yield bar(scale, leg, look="leg", height=height, tip=tip, route=routes.get(leg.route, ""))
    if spell.duty:
        yield bar_label(scale, span, driver)
