"""How busy the plugs are. Use is time with a bus plugged in, as a share of the operating day."""

from collections import defaultdict

from scheduling.engine.model.opening import open_between
from scheduling.engine.problem import Charger
from scheduling.engine.schedule import Activity, Block, Schedule

Sessions = list[tuple[Block, Activity]]


def operating_day(schedule: Schedule) -> tuple[int, int]:
    """The first pull-out and the last pull-in, in seconds."""
    return (
        min((block.activities[0].start for block in schedule.blocks), default=0),
        max((block.activities[-1].end for block in schedule.blocks), default=0),
    )


def sessions_by_plug(schedule: Schedule) -> dict[str, dict[int, Sessions]]:
    """Sessions in time order, by charger id and plug. Idle chargers and plugs are absent."""
    chargers: dict[str, dict[int, Sessions]] = defaultdict(dict)
    for block, session in sorted(schedule.sessions(), key=lambda entry: entry[1].start):
        chargers[session.charger_id].setdefault(session.plug, []).append((block, session))
    return dict(chargers)


def closed_periods(charger: Charger, start: int, end: int) -> list[tuple[int, int]]:
    """The parts of the time from `start` to `end` that are outside the opening hours."""
    periods, closed_from = [], start
    for opens, closes in (*open_between(charger, start, end), (end, end)):
        if closed_from < opens:
            periods.append((closed_from, opens))
        closed_from = closes
    return periods


def plugged_seconds(sessions: Sessions) -> int:
    return sum(session.end - session.start for _, session in sessions)


def use_percent(seconds: int, day: tuple[int, int], plugs: int = 1) -> float:
    available = plugs * (day[1] - day[0])
    return 100 * seconds / available if available else 0.0
