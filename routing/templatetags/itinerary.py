"""Times, colours and icons as an itinerary shows them."""

from django import template

from routing.exports.itinerary import Call
from turnus.base.clock import format_clock

COLOURS = 8  # in routing.css

register = template.Library()


@register.filter
def clock(seconds: float) -> str:
    return format_clock(round(seconds), with_seconds=False)


@register.filter
def duration(seconds: float) -> str:
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours} h {minutes:02d} min" if hours else f"{minutes} min"


@register.filter
def wait(call: Call) -> str:
    seconds = call.start - call.arrival
    return duration(seconds) if seconds >= 60 else ""


@register.filter
def colour(journey_index: int) -> str:
    return f"colour-{journey_index % COLOURS}"


@register.filter
def site_icon(kind: str) -> str:
    return "bolt" if kind == "charger" else kind
