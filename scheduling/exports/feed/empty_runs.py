"""A schedule's pull-outs, deadheads and pull-ins, between stops as GTFS knows them."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from imports.gtfs.fields import DAY_SECONDS
from scheduling.engine.problem import Place, Problem
from scheduling.engine.schedule import EMPTY_RUNS, Activity, Block, Kind
from scheduling.exports.feed.ids import unused_ids
from scheduling.exports.feed.source import SourceFeed


class SiteStop(NamedTuple):
    stop_id: str
    location_type: str
    place: Place


class EmptyRun(NamedTuple):
    name: str
    block_id: str
    kind: Kind
    from_stop: str
    to_stop: str
    start: int
    end: int
    days_before: int  # GTFS has no negative times, so -00:10 is 23:50 of the service day before
    km: float = 0.0


class Stops:
    """A place may be a station, where GTFS lets no trip call, so runs meet trips at their own platforms."""

    def __init__(self, problem: Problem, feed: SourceFeed, taken: Collection[str]) -> None:
        depots = {f"garage-{number}": depot for number, depot in enumerate(problem.depots, 1)}
        ids = unused_ids([*depots, *(charger.id for charger in problem.chargers)], taken)
        places = problem.places
        self._garages = {
            places[depot.place].id: SiteStop(ids[name], "garage", places[depot.place]) for name, depot in depots.items()
        }
        self._chargers = {
            charger.id: SiteStop(ids[charger.id], "charger", places[charger.place]) for charger in problem.chargers
        }
        trips = feed.trips(problem.trips.ids).set_index("trip_id")
        self._first, self._last = trips["from_stop"].to_dict(), trips["to_stop"].to_dict()
        self.sites = [*self._garages.values(), *self._chargers.values()]

    def garage(self, place_id: str) -> str:
        return self._garages[place_id].stop_id

    def start_of(self, activity: Activity) -> str:
        return self._first[activity.trip_id] if activity.kind is Kind.TRIP else self._site(activity)

    def end_of(self, activity: Activity) -> str:
        return self._last[activity.trip_id] if activity.kind is Kind.TRIP else self._site(activity)

    def _site(self, stand: Activity) -> str:
        return self.garage(stand.from_place) if stand.kind is Kind.PARK else self._chargers[stand.charger_id].stop_id


def days_before_service(time: int) -> int:
    """Returns how many service days back this time is not negative."""
    return max(-(time // DAY_SECONDS), 0)


def empty_runs(block: Block, stops: Stops) -> Iterator[EmptyRun]:
    steps = block.activities
    for at, run in enumerate(steps):
        if run.kind in EMPTY_RUNS:
            days_before = days_before_service(run.start)
            yield EmptyRun(
                name=f"{block.id}-{at + 1}-{run.kind}",
                block_id=block.id,
                kind=run.kind,
                from_stop=stops.garage(run.from_place) if run.kind is Kind.PULL_OUT else stops.end_of(steps[at - 1]),
                to_stop=stops.garage(run.to_place) if run.kind is Kind.PULL_IN else stops.start_of(steps[at + 1]),
                start=run.start + days_before * DAY_SECONDS,
                end=run.end + days_before * DAY_SECONDS,
                days_before=days_before,
                km=run.km,
            )
