"""The Gantt chart of duties: one lane for each driver."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

from django.utils.safestring import mark_safe

from duties.charts.render import render
from duties.charts.shown import CardUrl, ShownPlan
from duties.charts.wording import EVENT_NAMES, charging_tip, from_to, hours, length_and_pay, period
from duties.engine.figures import NO_TYPE, duties_by_type
from duties.engine.result import Duty, Event, EventKind
from scheduling.charts.gantt import Span, bar, bar_label
from scheduling.charts.route_colours import COLOURS, natural_order
from scheduling.charts.scale import Scale, clock, time_scale
from scheduling.summaries.figures import counted

_LOOKS = {  # each with its height
    EventKind.SIGN_ON: ("signing", 10),
    EventKind.SIGN_OFF: ("signing", 10),
    EventKind.CHARGE: ("charging", 10),
    EventKind.WAIT: ("waiting", 2),
    EventKind.REST: ("paid-rest", 10),
    EventKind.SPLIT: ("split", 10),
    EventKind.TRAVEL: ("travel", 5),
}
_KEYS = {
    "signing": "Signing on or off",
    "paid-rest": "Paid rest",
    "unpaid-rest": "Unpaid rest",
    "split": "Split",
    "travel": "Travel without a bus",
    "waiting": "Wait",
    "charging": "Attending the charging",
    "bus-charging": "The bus charges",
}


def duty_gantt(plan: ShownPlan, card_url: CardUrl) -> str:
    scale = day_scale(plan)
    colours = {block: f"route-{index % COLOURS}" for index, block in enumerate(plan.spells.of_block)}
    lanes = [_lane(plan, duty, scale, colours) | {"url": card_url(plan.numbers[duty.id])} for duty in plan.duties]
    return render(
        "duty_gantt",
        lanes=lanes,
        keys=[(look, name) for look, name in _KEYS.items() if any(f'"{look}"' in lane["bars"] for lane in lanes)],
        places=sorted({lane["place"] for lane in lanes}, key=natural_order),
        types=[name for name, count in duties_by_type(plan.result).items() if count],
        ticks=scale.ticks(clock),
        steps=scale.steps,
    )


def day_scale(plan: ShownPlan) -> Scale:
    """Returns the axis that the duties and the blocks share."""
    pieces = plan.result.problem.pieces
    starts = [*(duty.sign_on for duty in plan.duties), *(piece.start for piece in pieces)]
    ends = [*(duty.sign_off for duty in plan.duties), *(piece.end for piece in pieces)]
    return time_scale(min(starts, default=0), max(ends, default=0))


def _lane(plan: ShownPlan, duty: Duty, scale: Scale, colours: Mapping[str, str]) -> dict[str, Any]:
    bars: list[str] = []
    for block, events in _grouped(duty.events):
        if block:
            bars += _driving_bars(plan, events, scale, colours[block])
        else:
            bars += (each for event in events for each in _event_bars(plan, event, scale))
    return {
        "duty": duty,
        "blocks": " ".join(plan.spells.blocks_of(duty)),
        "place": plan.names[duty.events[0].from_place],
        "type": duty.type or NO_TYPE,
        "paid": hours(duty.paid),
        "driving": hours(duty.driving),
        "driven_share": f"{duty.driving / (duty.paid or 1):.3f}",
        "bars": mark_safe("".join([*bars, *_charging_bars(plan, duty, scale)])),
    }


def _grouped(events: Sequence[Event]) -> Iterator[tuple[str, list[Event]]]:
    """Yields the runs of driving on one block with their layovers, and the events between them under no block."""

    def driven(index: int) -> str:
        return events[index].block if events[index].kind.is_driving else ""

    def block_at(index: int) -> str:
        if events[index].kind is EventKind.WAIT:  # a wait never opens or closes a duty
            return driven(index - 1) if driven(index - 1) == driven(index + 1) else ""
        return driven(index)

    for block, indices in groupby(range(len(events)), block_at):
        yield block, [events[index] for index in indices]


def _driving_bars(plan: ShownPlan, events: Sequence[Event], scale: Scale, look: str) -> Iterator[str]:
    first, last = events[0], events[-1]
    span, trips = Span(first.start, last.end), [event for event in events if event.kind is EventKind.TRIP]
    routes = ", ".join(dict.fromkeys(trip.route for trip in trips if trip.route))
    work = counted(len(trips), "trip") + (f" on {routes}" if routes else "") if trips else "Empty running"
    where = from_to(plan.names[first.from_place], plan.names[last.to_place])
    yield bar(scale, span, look=look, height=18, tip=f"Block {first.block}, {period(*span[:2])}\n{where}\n{work}")
    yield bar_label(scale, span, first.block)


def _event_bars(plan: ShownPlan, event: Event, scale: Scale) -> Iterator[str]:
    look, height = _LOOKS[event.kind]
    where = from_to(*plan.ends_of(event))
    tip = f"{EVENT_NAMES[event.kind]}, {period(event.start, event.end)}\n{where}\n{length_and_pay(event)}"
    # The rules say how much of a rest is unpaid, but not which minutes. They are drawn first.
    paid_from = event.start + (event.unpaid if event.kind is EventKind.REST else 0)
    if paid_from > event.start:
        yield bar(scale, Span(event.start, paid_from), look="unpaid-rest", height=height, tip=tip)
    if event.end > paid_from:
        yield bar(scale, Span(paid_from, event.end), look=look, height=height, tip=tip)


def _charging_bars(plan: ShownPlan, duty: Duty, scale: Scale) -> Iterator[str]:
    """Yields the sessions that fall in a layover or a rest with the bus. Those that are work have their own bars."""
    attended = {event.start for event in duty.events if event.kind is EventKind.CHARGE}
    for spell in plan.spells.of_duty[duty.id]:
        for session in plan.sessions(spell.block, spell.start, spell.end):
            if session.start not in attended:
                yield bar(scale, session, look="bus-charging", height=4, tip=charging_tip(spell.block, session))
