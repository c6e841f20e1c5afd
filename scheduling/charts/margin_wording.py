"""Margins in words, for the page, the report and the command line. Everything here is plain text."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scheduling.charts.scale import clock
from scheduling.charts.wording import KIND_NAMES
from scheduling.engine.margin import LONGEST_DELAY, BlockMargin, Measure, weakest_first
from scheduling.engine.schedule import Activity, Kind
from scheduling.summaries.figures import counted

HEADINGS = {
    Measure.CONSUMPTION: "Extra consumption",
    Measure.BATTERY_DELAY: "Delay before running flat",
    Measure.TURN: "Delay before leaving late",
}

ONE_AT_A_TIME = "Each figure varies one thing, with all else on plan. Several at once may leave less margin."


class Finding(NamedTuple):
    figure: str
    reason: str  # what happens beyond it


def finding(margin: BlockMargin, measure: Measure) -> Finding:
    if measure is Measure.TURN:
        if not (turn := margin.turn):
            return Finding("–", "no trip follows another")
        return Finding(delay(turn.seconds), f"{_arrival(turn.trip)} holds up {_named(turn.next_trip)}")
    if margin.diesel:
        return Finding("–", "diesel")
    if measure is Measure.CONSUMPTION:
        if not (extra := margin.consumption):
            return Finding("–", "uses no energy")
        return Finding(f"{extra.percent:,.1f}%", f"runs flat on {_named(extra.flat_on)}")
    if not (late := margin.battery_delay):
        return Finding(f"over {delay(LONGEST_DELAY)}", "")
    cost = f"{delay(late.lost_plug_seconds)} on the plug" if late.lost_plug_seconds else "heating or cooling"
    return Finding(delay(late.seconds), f"{_arrival(late.trip)} costs {cost}; runs flat on {_named(late.flat_on)}")


def verdict(margins: Sequence[BlockMargin]) -> list[str]:
    """Returns a sentence for each measure, on the block that fails first, and one on what the figures assume."""
    if sentences := list(_sentences(margins)):
        return [*sentences, ONE_AT_A_TIME]
    return ["No block has a battery to run flat or a second trip to hold up."]


def delay(seconds: int) -> str:
    """Exact, since a margin must not be rounded up."""
    parts = zip((seconds // 3600, seconds // 60 % 60, seconds % 60), ("h", "min", "s"), strict=True)
    return " ".join(f"{number} {unit}" for number, unit in parts if number) or "0 s"


def _sentences(margins: Sequence[BlockMargin]) -> Iterator[str]:
    if not margins:
        return
    weakest = weakest_first(margins, Measure.CONSUMPTION)[0]
    if extra := weakest.consumption:
        amount = f"{extra.percent:,.1f}% more" if extra.percent else "no extra"
        yield f"With no delays, the blocks tolerate {amount} consumption: block {weakest.block.id} runs flat first."
    weakest = weakest_first(margins, Measure.BATTERY_DELAY)[0]
    if late := weakest.battery_delay:
        yield f"{_delay_beyond(late.seconds)} to {_arrival(late.trip)} runs block {weakest.block.id} flat."
    elif extra:
        yield f"No delay of up to {delay(LONGEST_DELAY)} to one trip runs a bus flat."
    if turns := [margin.turn.seconds for margin in margins if margin.turn]:
        tightest = f"{turns.count(min(turns)):,} of {counted(len(margins), 'block')}"
        yield f"{_delay_beyond(min(turns))} at the tightest turn makes the next trip leave late in {tightest}."


def _delay_beyond(seconds: int) -> str:
    return f"A delay of over {delay(seconds)}" if seconds else "Any delay"


def _arrival(trip: Activity) -> str:
    return f"the {clock(trip.end)} arrival{_of_route(trip)}"


def _named(activity: Activity) -> str:
    if activity.kind is Kind.TRIP:
        return f"the {clock(activity.start)} trip{_of_route(activity)}"
    return f"the {clock(activity.start)} {KIND_NAMES[activity.kind].lower()}"


def _of_route(trip: Activity) -> str:
    return f" of route {trip.route}" if trip.route else ""
