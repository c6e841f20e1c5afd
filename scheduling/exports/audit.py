"""`audit.csv`: one row for each of today's blocks."""

from scheduling.engine.audit.findings import Audit, BlockFinding
from turnus.base.cells import csv_text, decimals
from turnus.base.clock import format_clock

AUDIT_FILE = "audit.csv"
COLUMNS = (
    *("block_id", "season", "verdict", "trips", "start", "end", "service_km", "vehicle_type", "battery_kwh"),
    *("needed_kwh", "needed_alone_kwh", "needed_without_charging_kwh"),
    *("flat_time", "flat_block_km", "flat_trip_id", "flat_where", "clash_trip_id", "clash_next_trip_id", "reason"),
)


def audit_csv(audit: Audit, season: str) -> str:
    return csv_text(COLUMNS, (_row(block, season) for block in audit.blocks))


def _row(block: BlockFinding, season: str) -> tuple[str | int | None, ...]:
    flat = block.flat
    return (
        *(block.block_id, season, block.verdict, block.trips, format_clock(block.start), format_clock(block.end)),
        *(decimals(block.service_km), block.vehicle_type, decimals(block.battery_kwh) if block.battery_kwh else ""),
        *(block.needed_kwh, block.needed_alone_kwh, block.needed_without_charging_kwh),
        *((format_clock(flat.time), decimals(flat.block_km), flat.trip_id, flat.where) if flat else ("",) * 4),
        *((block.clashes[0].trip_id, block.clashes[0].next_trip_id) if block.clashes else ("",) * 2),
        block.reason,
    )
