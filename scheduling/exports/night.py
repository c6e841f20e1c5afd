"""A night as files."""

import json
from collections.abc import Callable, Iterator

from scheduling.charts.night import night_parts
from scheduling.charts.render import render, static_text
from scheduling.engine.night.plan import QUARTER, Night
from scheduling.engine.problem import Problem
from turnus.base.cells import csv_text, decimals
from turnus.base.clock import format_clock

_NIGHT_COLUMNS = (
    *("place", "place_name", "block_id", "pull_in", "next_block_id", "pull_out", "short_kwh"),
    *("plug", "start", "end", "charged_kwh", "soc_start_kwh", "soc_end_kwh"),
)


def night_csv(night: Night) -> str:
    """One row per electric bus, by depot, plug and time."""
    return csv_text(_NIGHT_COLUMNS, _night_rows(night))


def steps_csv(night: Night) -> str:
    """One row per setting of a plug, by day and by night."""
    rows = (
        (
            *(session.place, session.charger_id, session.plug, session.block_id),
            *(format_clock(step.start), format_clock(step.end), decimals(step.kw), decimals(step.kwh)),
        )
        for session in sorted(night.sessions, key=lambda each: (each.place, each.charger_id, each.plug, each.start))
        for step in session.steps
    )
    return csv_text(("place", "charger_id", "plug", "block_id", "start", "end", "power_kw", "charged_kwh"), rows)


def power_csv(night: Night) -> str:
    """One row per site and quarter of an hour."""
    rows = (
        (site.place, site.name, format_clock(quarter * QUARTER), *map(decimals, powers))
        for site, on_arrival in zip(night.bill.sites, night.on_arrival.sites, strict=True)
        for quarter, powers in enumerate(zip(site.kw, on_arrival.kw, strict=True))
    )
    return csv_text(("place", "place_name", "start", "planned_kw", "on_arrival_kw"), rows)


def bill_json(night: Night) -> str:
    return json.dumps(night.summary(), ensure_ascii=False, indent=2) + "\n"


NIGHT_FILES: dict[str, Callable[[Night], str]] = {
    "night.csv": night_csv,
    "steps.csv": steps_csv,
    "power.csv": power_csv,
    "bill.json": bill_json,
}


def night_files(night: Night) -> dict[str, bytes]:
    return {name: write(night).encode() for name, write in NIGHT_FILES.items()}


def night_html(problem: Problem, night: Night) -> str:
    """The page in one file that loads nothing else."""
    css, script = static_text("scheduling", "charts.css", "night.css"), static_text("scheduling", "charts.js")
    return render("night_file", css=css, script=script, problem=problem, **night_parts(problem, night))


def _night_rows(night: Night) -> Iterator[tuple[str | int, ...]]:
    names = {depot.place: depot.name for depot in night.depots}
    sessions = {session.block_id: session for session in night.sessions if not session.charger_id}
    order = {block_id: (session.plug, session.start) for block_id, session in sessions.items()}
    for stay in sorted(night.stays, key=lambda stay: (stay.place, order.get(stay.block_id, (0, 0)))):
        on_plug: tuple[str | int, ...] = ("",) * 6
        if session := sessions.get(stay.block_id):
            energies = (session.kwh, session.soc_start_kwh, session.soc_start_kwh + session.kwh)
            on_plug = (session.plug, format_clock(session.start), format_clock(session.end), *map(decimals, energies))
        yield (
            *(stay.place, names[stay.place], stay.block_id, format_clock(stay.pull_in)),
            *(stay.next_block_id, format_clock(stay.pull_out), decimals(stay.short_kwh), *on_plug),
        )
