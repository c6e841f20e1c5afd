"""A plan of duties with all that its charts and cards look up."""

from collections.abc import Callable

from duties.charts.spells import Spells
from duties.engine.problem import Leg
from duties.engine.result import DutyResult, Event
from scheduling.charts.wording import PassengerTimes
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Activity, Kind, Schedule

CardUrl = Callable[[int], str]  # takes a duty's number, which counts from 1 in order of signing on


class ShownPlan:
    """The buses' problem and schedule add the timetable's stops and times, and the charging."""

    def __init__(self, result: DutyResult, problem: Problem | None = None, schedule: Schedule | None = None) -> None:
        self.result, self.rules, self.duties = result, result.problem.rules, result.duties
        self.spells = Spells(result)
        self.numbers = {duty.id: number for number, duty in enumerate(result.duties, start=1)}
        self.names = {place.id: place.name or place.id for place in result.problem.places}
        self._timetable = PassengerTimes(problem) if problem else None
        self._stops = _stops_of_trips(problem) if problem else {}
        self._sessions = {block.id: list(block.of_kind(Kind.CHARGE)) for block in schedule.blocks} if schedule else {}

    def name_at(self, place: int) -> str:
        return self.names[self.result.problem.places[place].id]

    def ends_of(self, part: Event | Leg) -> tuple[str, str]:
        """Returns where it starts and ends. A trip keeps the names of its stops, also where one is at a depot."""
        if part.trip_id in self._stops:
            return self._stops[part.trip_id]
        if isinstance(part, Leg):
            return self.name_at(part.origin), self.name_at(part.destination)
        return self.names[part.from_place], self.names[part.to_place]

    def times_of(self, part: Event | Leg) -> tuple[int, int]:
        """Returns its start and end, which for a trip are those that its passengers know."""
        return (self._timetable and self._timetable.of_trip(part.trip_id)) or (part.start, part.end)

    def sessions(self, block: str, start: float = float("-inf"), end: float = float("inf")) -> list[Activity]:
        """Returns the block's charging sessions that start from `start` and before `end`."""
        return [session for session in self._sessions.get(block, ()) if start <= session.start < end]


def _stops_of_trips(problem: Problem) -> dict[str, tuple[str, str]]:
    trips, names = problem.trips, [place.name or place.id for place in problem.places]
    ends = zip(trips.ids, trips.origin.tolist(), trips.destination.tolist(), strict=True)
    return {trip_id: (names[origin], names[destination]) for trip_id, origin, destination in ends}
