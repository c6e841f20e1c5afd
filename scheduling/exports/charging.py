"""`charging.csv`: one row per charging session, by charger, plug and time."""

from collections.abc import Iterator

from scheduling.engine.figures.plug_use import sessions_by_plug
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Schedule
from scheduling.summaries.charger_use import has_session_details, session_draw
from turnus.base.cells import csv_text, decimals
from turnus.base.clock import format_clock

COLUMNS = (
    *("charger_id", "place", "place_name", "plug", "block_id", "start", "end", "minutes"),
    *("power_kw", "charged_kwh", "soc_start_kwh", "soc_end_kwh"),
)
DETAIL_COLUMNS = ("vehicle_type", "connect_seconds", "draw_kw")


def charging_csv(problem: Problem, schedule: Schedule) -> str:
    columns = COLUMNS + DETAIL_COLUMNS if has_session_details(problem) else COLUMNS
    return csv_text(columns, (row[: len(columns)] for row in _rows(problem, schedule)))


def _rows(problem: Problem, schedule: Schedule) -> Iterator[tuple[str | int, ...]]:
    sessions = sessions_by_plug(schedule)
    for charger in problem.chargers:
        place = problem.places[charger.place]
        for plug, lane in sorted(sessions.get(charger.id, {}).items()):
            for block, session in lane:
                yield (
                    *(charger.id, place.id, place.name, plug, block.id),
                    *(format_clock(session.start), format_clock(session.end)),
                    decimals((session.end - session.start) / 60),
                    decimals(charger.power_kw),
                    *map(decimals, (session.gained_kwh, session.soc_start_kwh, session.soc_end_kwh)),
                    *(block.vehicle_type, charger.connect_seconds),
                    decimals(round(session_draw(problem, charger, block, session).kw, 1)),
                )
