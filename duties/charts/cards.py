"""A card for each duty, on a sheet of its own, which a driver can work from."""

from collections.abc import Iterable, Iterator
from html import escape
from typing import Any

from django.utils.safestring import mark_safe

from duties.charts.render import render
from duties.charts.shown import ShownPlan
from duties.charts.spells import Spell
from duties.charts.wording import EVENT_NAMES, hours, leaving, length_and_pay, taking
from duties.engine.figures import overtime, seconds_of
from duties.engine.result import Duty, DutyResult, Event, EventKind
from scheduling.charts.render import static_text
from scheduling.charts.scale import clock
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Activity, Schedule
from turnus.base.clock import DAY

_STAYS = frozenset({EventKind.CHARGE, EventKind.WAIT, EventKind.REST, EventKind.SPLIT})
_SIGNING = frozenset({EventKind.SIGN_ON, EventKind.SIGN_OFF})


def cards_html(result: DutyResult, problem: Problem | None = None, schedule: Schedule | None = None) -> str:
    """Returns all cards as a page that loads nothing else. The buses' problem and schedule add their charging."""
    cards = duty_cards(ShownPlan(result, problem, schedule), result.duties, result.problem.name)
    css = static_text("scheduling", "sheets.css") + static_text("duties", "cards.css")
    return render("cards_file", name=result.problem.name, css=css, sheets=cards)


def duty_cards(plan: ShownPlan, duties: Iterable[Duty], about: str) -> str:
    """Returns safe HTML. `about` says on every card which day it is for."""
    return render("cards", cards=[_card(plan, duty) for duty in duties], about=about, rules=plan.rules)


def _card(plan: ShownPlan, duty: Duty) -> dict[str, Any]:
    totals = {
        "Driving": duty.driving,
        "Rest": seconds_of(duty, EventKind.REST),
        "Unpaid": sum(event.unpaid for event in duty.events),
        "Travel": duty.travel,
        "Work": duty.work,
        "Overtime": overtime(duty, plan.rules),
        "Spread": duty.spread,
        "Paid": duty.paid,
    }
    return {
        "duty": duty,
        "sign_on": f"{_time_of_day(duty.sign_on)} at {plan.names[duty.events[0].from_place]}",
        "sign_off": f"{_time_of_day(duty.sign_off)} at {plan.names[duty.events[-1].to_place]}",
        "rows": mark_safe("".join(_rows(plan, duty))),
        "totals": [(name, hours(seconds)) for name, seconds in totals.items() if seconds],
    }


def _time_of_day(seconds: int) -> str:
    """Returns a time as a driver's watch shows it, and its day if that is not the service day."""
    return clock(seconds % DAY) + (" the day before" if seconds < 0 else " the next day" if seconds >= DAY else "")


def _rows(plan: ShownPlan, duty: Duty) -> Iterator[str]:
    """Yields the events, with a line wherever the driver takes or leaves a bus, or it charges."""
    legs = iter([(spell, index) for spell in plan.spells.of_duty[duty.id] for index in range(len(spell.legs))])
    shortest_break = 60 * min(map(min, plan.rules.breaks.patterns))
    for event in duty.events:
        if event.kind.is_leg:
            yield from _leg_rows(plan, event, *next(legs))
        elif event.kind is not EventKind.WAIT or event.end - event.start >= shortest_break:
            yield _event_row(plan, event)


def _leg_rows(plan: ShownPlan, event: Event, spell: Spell, index: int) -> Iterator[str]:
    if index == 0:
        yield _note_row("relief", taking(plan, spell))
    yield _event_row(plan, event)
    following = spell.legs[index + 1 :] or (spell.after.legs if spell.after else [])
    for session in plan.sessions(spell.block, event.start, following[0].start if following else event.end):
        yield _note_row("plug", _plugging(spell, session))
    if index == len(spell.legs) - 1:
        yield _note_row("relief", leaving(plan, spell))


def _plugging(spell: Spell, session: Activity) -> str:
    return f"Bus {spell.block} charges on plug {session.plug} from {clock(session.start)} to {clock(session.end)}."


def _event_row(plan: ShownPlan, event: Event) -> str:
    origin, destination = plan.ends_of(event)
    if event.kind in _STAYS | _SIGNING:
        destination = length_and_pay(event) if event.kind in _STAYS else ""
    cells = (
        *map(clock, plan.times_of(event)),
        event.route or EVENT_NAMES[event.kind],
        origin,
        destination,
        event.trip_id,
        event.block,
    )
    return f'<tr class="is-{event.kind}"><td>{"</td><td>".join(map(escape, cells))}</td></tr>'


def _note_row(look: str, sentence: str) -> str:
    return f'<tr class="note is-{look}"><td colspan="2"></td><td colspan="5">{escape(sentence)}</td></tr>'
