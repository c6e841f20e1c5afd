"""How the charts and the cards put a duty into words. Everything here is plain text."""

from duties.charts.shown import ShownPlan
from duties.charts.spells import Spell
from duties.engine.result import Event, EventKind
from duties.engine.rules import Rules
from scheduling.charts.scale import clock
from scheduling.charts.wording import KIND_NAMES, duration
from scheduling.engine.schedule import Activity

EVENT_NAMES = {str(kind): name for kind, name in KIND_NAMES.items()} | {
    EventKind.SIGN_ON: "Sign on",
    EventKind.WAIT: "Wait",
    EventKind.REST: "Rest",
    EventKind.SPLIT: "Split",
    EventKind.TRAVEL: "Travel",
    EventKind.SIGN_OFF: "Sign off",
}


def hours(seconds: float) -> str:
    """Returns a length as schedulers write it, such as `7:45`."""
    return "{}:{:02d}".format(*divmod(round(seconds / 60), 60))


def period(start: int, end: int) -> str:
    return f"{clock(start)} – {clock(end)}"


def from_to(origin: str, destination: str) -> str:
    return origin if origin == destination else f"{origin} → {destination}"


def length_and_pay(event: Event) -> str:
    """Returns how long the event lasts, and for a rest or a split how much of that is paid."""
    length = 60 * (event.end // 60 - event.start // 60)  # between the times as they are shown
    if event.kind not in (EventKind.REST, EventKind.SPLIT):
        return duration(length)
    if 0 < event.unpaid < min(length, event.end - event.start):
        return f"{duration(length)}, {duration(event.unpaid)} of it unpaid"
    return f"{duration(length)}, {'unpaid' if event.unpaid else 'paid'}"


def charging_tip(block: str, session: Activity) -> str:
    return f"Block {block} charges, {period(session.start, session.end)}\nPlug {session.plug}"


def taking(plan: ShownPlan, spell: Spell) -> str:
    """Returns where the driver finds the bus, and who had it before."""
    place, before = plan.name_at(spell.legs[0].origin), spell.before
    if before is None:
        return f"Take bus {spell.block} at {place}."
    arrival = clock(plan.times_of(before.legs[-1])[1])
    if before.duty is None:
        return f"Take bus {spell.block} at {place}. It is due at {arrival}, but no duty brings it."
    if before.duty is spell.duty:
        return f"Take bus {spell.block} again at {place}."
    return f"Take bus {spell.block} at {place} from duty {before.duty.id}, which arrives at {arrival}."


def leaving(plan: ShownPlan, spell: Spell) -> str:
    """Returns where the driver leaves the bus, and who has it next."""
    place, after = plan.name_at(spell.legs[-1].destination), spell.after
    if after is None:
        return f"Leave bus {spell.block} at {place}. Its day ends."
    departure = clock(plan.times_of(after.legs[0])[0])
    if after.duty is None:
        return f"Leave bus {spell.block} at {place}. It is due out at {departure}, but no duty takes it."
    if spell.end > spell.legs[-1].end:
        return f"Stay with bus {spell.block} at {place} until duty {after.duty.id} leaves with it at {departure}."
    if after.duty is spell.duty:
        return f"Leave bus {spell.block} at {place}. You take it again at {departure}."
    return f"Leave bus {spell.block} at {place} for duty {after.duty.id}, which leaves at {departure}."


def suited_note(rules: Rules) -> str:
    """Returns the note on a result whose blocks were changed for their duties."""
    return (
        f"The blocks were changed to suit drivers' duties, under the rules {rules.name}. "
        "Their cost of the day can be higher, since it pays a driver through stands that the duties leave unpaid."
    )
