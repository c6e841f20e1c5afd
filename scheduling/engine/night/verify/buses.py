"""Each bus through its day and its night."""

import math
from collections import defaultdict
from collections.abc import Iterator

from scheduling.engine.night.plan import Night, Session, Stay
from scheduling.engine.problem import Problem, VehicleType
from scheduling.engine.schedule import Block, Kind, Schedule
from scheduling.engine.verify.battery import STATED_KWH
from scheduling.engine.verify.intake import hours_to_charge
from turnus.base.clock import DAY

NOISE_KWH = 0.001


def bus_faults(problem: Problem, schedule: Schedule, night: Night) -> Iterator[str]:
    buses = {bus.id: bus for bus in problem.vehicle_types if not bus.diesel}
    blocks = {block.id: block for block in schedule.blocks if block.vehicle_type in buses}
    ends, beginnings = [stay.block_id for stay in night.stays], [stay.next_block_id for stay in night.stays]
    if not sorted(ends) == sorted(beginnings) == sorted(blocks):
        yield "not every electric block hands its bus to exactly one block of the next day"
        return
    sessions = defaultdict(list)
    for session in sorted(night.sessions, key=lambda session: (not session.charger_id, session.start, session.end)):
        sessions[session.block_id].append(session)
    if strangers := sessions.keys() - blocks.keys():
        yield f"{min(strangers)} charges, but is no electric block"
    for stay in night.stays:
        block, its_sessions = blocks[stay.block_id], sessions[stay.block_id]
        faults = [*_stay_faults(block, blocks[stay.next_block_id], stay), *_slot_faults(block, stay, its_sessions)]
        faults = faults or list(_battery_faults(problem, night, buses[block.vehicle_type], block, stay, its_sessions))
        yield from (f"block {block.id} {fault}" for fault in faults)


def _stay_faults(block: Block, successor: Block, stay: Stay) -> Iterator[str]:
    pull_in, pull_out = block.activities[-1], successor.activities[0]
    if (block.vehicle_type, pull_in.to_place) != (successor.vehicle_type, pull_out.from_place):
        yield f"hands its bus to {successor.id}, of another type or depot"
    if (stay.place, stay.pull_in, stay.pull_out) != (pull_in.to_place, pull_in.end, pull_out.start + DAY):
        yield "stays at another place or time than the blocks say"


def _slot_faults(block: Block, stay: Stay, sessions: list[Session]) -> Iterator[str]:
    scheduled = [(row.from_place, row.charger_id, row.plug, row.start, row.end) for row in block.of_kind(Kind.CHARGE)]
    if scheduled != [(s.place, s.charger_id, s.plug, s.start, s.end) for s in sessions if s.charger_id]:
        yield "charges by day on other plugs or at other times than scheduled"
    at_depot = [session for session in sessions if not session.charger_id]
    if len(at_depot) > 1:
        yield "is plugged in twice in one night"
    if stay.short_kwh and sum(each.end - each.start for each in at_depot) < min(stay.pull_out - stay.pull_in, DAY):
        yield "is left short without a plug for all its stay"
    for session in at_depot:
        if session.place != stay.place or not stay.pull_in <= session.start <= session.end <= stay.pull_out:
            yield "is on a depot's plug while it is not there"


def _battery_faults(
    problem: Problem, night: Night, bus: VehicleType, block: Block, stay: Stay, sessions: list[Session]
) -> Iterator[str]:
    plugs = {charger.id: (charger.power_kw, charger.connect_seconds) for charger in problem.chargers}
    plugs[""] = next((depot.planned_power_kw for depot in night.depots if depot.place == stay.place), 0.0), 0
    level, stated, remaining = bus.ceiling_kwh, bus.ceiling_kwh, iter(sessions)
    for row in block.activities:
        level -= stated - (row.soc_start_kwh if row.kind == Kind.CHARGE else row.soc_end_kwh)
        stated = row.soc_end_kwh
        if level < min(bus.floor_kwh, block.lowest_kwh) - STATED_KWH:
            yield f"falls to {level:.3f} kWh, below its floor"
        if row.kind == Kind.CHARGE:
            session = next(remaining)
            yield from _step_faults(bus, session, level, *plugs[session.charger_id])
            level += session.kwh
    for session in remaining:
        yield from _step_faults(bus, session, level, *plugs[""])
        level += session.kwh
    if abs(level + stay.short_kwh - bus.ceiling_kwh) > STATED_KWH:
        yield f"leaves its bus with {level:.3f} kWh, not {bus.ceiling_kwh - stay.short_kwh:.3f}"


def _step_faults(bus: VehicleType, session: Session, level: float, plug_kw: float, connecting: int) -> Iterator[str]:
    if abs(session.soc_start_kwh - level) > STATED_KWH:
        yield f"is plugged in with {level:.3f} kWh, not the stated {session.soc_start_kwh:.3f}"
    moment = session.start + connecting
    for start, end, kw, kwh in session.steps:
        if not moment <= start < end <= session.end:
            yield f"charges at {start} s, while it is not connected or in another step"
        cap, target = min(kw, plug_kw, bus.max_charge_kw or math.inf), level + kwh - NOISE_KWH
        if kwh <= 0 or cap <= 0:
            yield f"has a step without power at {start} s"
        elif 3600 * _hours(bus, cap, level, target) > end - start:
            yield f"gains {kwh:.3f} kWh at {start} s, more than its setting, its plug or its curve gives"
        level, moment = level + kwh, end
    if level > bus.ceiling_kwh + STATED_KWH:
        yield f"charges to {level:.3f} kWh, above its ceiling"


def _hours(bus: VehicleType, cap_kw: float, level: float, target: float) -> float:
    return hours_to_charge(bus, cap_kw, level, target) if bus.charging_curve else (target - level) / cap_kw
