"""`margin.csv`: one row per block, weakest first."""

from collections.abc import Iterable
from typing import Any

from scheduling.engine.margin import BlockMargin, block_margins, weakest_first
from scheduling.engine.result import Result
from scheduling.engine.schedule import Activity, Block
from turnus.base.cells import csv_text

CONSUMPTION = ("extra_consumption_percent", "consumption_flat_sequence")
BATTERY_DELAY = ("battery_delay_seconds", "battery_delay_trip_id", "lost_plug_seconds", "delay_flat_sequence")
TURN = ("turn_delay_seconds", "turn_trip_id", "turn_next_trip_id")
COLUMNS = ("block_id", "vehicle_type", *CONSUMPTION, *BATTERY_DELAY, *TURN)


def result_margin_csv(result: Result) -> str:
    return margin_csv(weakest_first(block_margins(result.problem, result.schedule)))


def margin_csv(ranked: Iterable[BlockMargin]) -> str:
    return csv_text(COLUMNS, (list(margin_row(margin).values()) for margin in ranked))


def margin_row(margin: BlockMargin) -> dict[str, Any]:
    """By column, with None where the block does not fail."""
    block = margin.block
    row: dict[str, Any] = dict.fromkeys(COLUMNS) | {"block_id": block.id, "vehicle_type": block.vehicle_type}
    if extra := margin.consumption:
        row.update(zip(CONSUMPTION, (extra.percent, _sequence(block, extra.flat_on)), strict=True))
    if late := margin.battery_delay:
        cells = (late.seconds, late.trip.trip_id, late.lost_plug_seconds, _sequence(block, late.flat_on))
        row.update(zip(BATTERY_DELAY, cells, strict=True))
    if turn := margin.turn:
        row.update(zip(TURN, (turn.seconds, turn.trip.trip_id, turn.next_trip.trip_id), strict=True))
    return row


def _sequence(block: Block, activity: Activity) -> int:
    return block.activities.index(activity) + 1
