"""`blocks.csv`: one row per activity."""

from collections.abc import Iterator

from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Schedule
from scheduling.exports.blocks_reader import COLUMNS, read_blocks
from turnus.base.cells import as_text, csv_text, decimals
from turnus.base.clock import format_clock

__all__ = ["blocks_csv", "escaped_ids", "read_blocks"]


def blocks_csv(problem: Problem, schedule: Schedule) -> str:
    return csv_text((*COLUMNS, "from_name", "to_name"), _rows(problem, schedule))


def escaped_ids(problem: Problem) -> list[str]:
    """The ids that other programs will find behind an apostrophe."""
    ids = (
        *problem.trips.ids,
        *(place.id for place in problem.places),
        *(charger.id for charger in problem.chargers),
        *(bus.id for bus in problem.vehicle_types),
    )
    return [text for text in ids if as_text(text) != text]


def _rows(problem: Problem, schedule: Schedule) -> Iterator[tuple[str | int | None, ...]]:
    names = {place.id: place.name for place in problem.places}
    for block in schedule.blocks:
        for sequence, activity in enumerate(block.activities, 1):
            yield (
                block.id,
                block.vehicle_type,
                sequence,
                activity.kind.value,
                activity.trip_id,
                activity.route,
                activity.from_place,
                activity.to_place,
                format_clock(activity.start),
                format_clock(activity.end),
                decimals(activity.km),
                activity.charger_id,
                activity.plug or None,
                decimals(activity.soc_start_kwh),
                decimals(activity.soc_end_kwh),
                names[activity.from_place],
                names[activity.to_place],
            )
