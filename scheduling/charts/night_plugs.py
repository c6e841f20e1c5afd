"""The night on the depots' plugs: a lane for each plug, with the buses on it and when they draw power."""

from collections import defaultdict
from collections.abc import Iterator
from html import escape

from django.utils.safestring import mark_safe

from scheduling.charts.night_power import time_of_day
from scheduling.charts.render import render
from scheduling.charts.scale import Scale, percent, time_scale
from scheduling.engine.night.plan import Night, Session, Stay
from scheduling.summaries.figures import counted

_LABEL_SHARE = 0.0075  # of a lane, for each character


def plug_gantt(night: Night) -> str:
    sessions = sorted(
        (each for each in night.sessions if not each.charger_id), key=lambda each: (each.plug, each.start)
    )
    if not sessions:
        return ""
    scale = time_scale(min(each.start for each in sessions), max(each.end for each in sessions))
    stays = {stay.block_id: stay for stay in night.stays}
    lanes: dict[str, dict[int, str]] = defaultdict(lambda: defaultdict(str))
    for session in sessions:
        lanes[session.place][session.plug] += _bars(scale, session, stays[session.block_id])
    depots = [
        {
            "name": depot.name,
            "summary": f"{counted(len(lanes[depot.place]), 'plug')} of {depot.planned_power_kw:g} kW in use",
            "lanes": [
                (plug, depot.plugs is not None and plug > depot.plugs, mark_safe(bars))
                for plug, bars in lanes[depot.place].items()
            ],
        }
        for depot in night.depots
    ]
    return render("night_plugs", depots=depots, ticks=scale.ticks(time_of_day), steps=scale.steps)


def _bars(scale: Scale, session: Session, stay: Stay) -> str:
    before, after = session.soc_start_kwh, session.soc_start_kwh + session.kwh
    tip = (
        f"Block {session.block_id}, plugged in {time_of_day(session.start)} – {time_of_day(session.end)}\n"
        f"+{session.kwh:.1f} kWh, battery {before:z.1f} → {after:z.1f} kWh\n"
        f"In at {time_of_day(stay.pull_in)}, out at {time_of_day(stay.pull_out)} as block {stay.next_block_id}"
    )
    tip += f"\n{stay.short_kwh:.1f} kWh short of full" if stay.short_kwh else ""
    look, extent = "is-short" if stay.short_kwh else "on-plug", scale.extent(session.start, session.end)
    bars = [f'<rect class="{look}" {extent} y="2" height="20" data-tip="{escape(tip)}"/>']
    bars += (f'<rect class="drawing" {scale.extent(*span)} y="17" height="5"/>' for span in _spans(session))
    start, end = scale.share(session.start), scale.share(session.end)
    if end - start >= _LABEL_SHARE * len(session.block_id):
        bars.append(f'<text x="{percent((start + end) / 2)}" y="13">{escape(session.block_id)}</text>')
    return "".join(bars)


def _spans(session: Session) -> Iterator[tuple[int, int]]:
    """Steps that touch, as one."""
    starts, ends = {step.start for step in session.steps}, {step.end for step in session.steps}
    return zip(sorted(starts - ends), sorted(ends - starts), strict=True)
