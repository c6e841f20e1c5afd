"""The places of a schedule as its drivers know them: relief points, allowances and travel without a bus."""

from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from duties.engine.problem import NO_WAY, DutyPlace
from duties.engine.rules import Allowances
from scheduling.engine.model.site_names import SiteNames
from scheduling.engine.problem import Problem
from turnus.base.arrays import Ints


class ReliefPlace(NamedTuple):
    """A place that can be a relief point. A depot always is one."""

    id: str
    name: str
    is_depot: bool
    trip_ends: int  # how many trips start or end there


def relief_places(problem: Problem) -> list[ReliefPlace]:
    """Returns the depots and then the terminals, each in order of name."""
    names, depots = SiteNames(problem), {depot.place for depot in problem.depots}
    ends = Counter(problem.trips.origin.tolist() + problem.trips.destination.tolist())
    found = [
        ReliefPlace(place.id, names.depot_at(place.id), index in depots, ends[index])
        for index, place in enumerate(problem.places)
        if index in depots or index in ends
    ]
    return sorted(found, key=lambda place: (not place.is_depot, place.name.casefold(), place.id))


class DriverPlaces:
    """A problem's depots, terminals and chargers. Those with no deadhead between them are one place."""

    def __init__(self, problem: Problem, allowances: Allowances, relief_points: Collection[str] | None) -> None:
        depots = [depot.place for depot in problem.depots]
        terminals = np.union1d(problem.trips.origin, problem.trips.destination).tolist()
        used = np.array(list(dict.fromkeys([*depots, *terminals, *(site.place for site in problem.chargers)])))
        kept, indices = np.unique(_first_alike(problem.deadhead_seconds[np.ix_(used, used)]), return_inverse=True)
        self.index: dict[str, int] = {
            problem.places[place].id: index for place, index in zip(used.tolist(), indices.tolist(), strict=True)
        }
        self.depots = {self.index[problem.places[place].id] for place in depots}
        allowed = [problem.places[place].id for place in terminals] if relief_points is None else relief_points
        self.relief_points = self.depots | {self.index[place_id] for place_id in allowed if place_id in self.index}

        names, ids = SiteNames(problem), [problem.places[place].id for place in used[kept]]
        self.places = tuple(
            DutyPlace(place_id, names.depot_at(place_id), *_sign_on_and_off(allowances, index in self.depots))
            for index, place_id in enumerate(ids)
        )
        self.travel_seconds = _travel_seconds(problem.deadhead_seconds[np.ix_(used[kept], used[kept])], allowances)


def _first_alike(deadhead_seconds: Ints) -> Ints:
    """Returns for each place the first that a bus reaches, and comes back from, in no time."""
    alike = (deadhead_seconds == 0) & (deadhead_seconds.T == 0)
    np.fill_diagonal(alike, True)
    return alike.argmax(axis=1)


def _sign_on_and_off(allowances: Allowances, is_depot: bool) -> tuple[int, int]:
    if is_depot:
        return allowances.sign_on_at_depot * 60, allowances.sign_off_at_depot * 60
    return allowances.sign_on_elsewhere * 60, allowances.sign_off_elsewhere * 60


def _travel_seconds(deadhead_seconds: Ints, allowances: Allowances) -> Ints:
    """Returns a driver's travel between the places, rounded up to whole minutes."""
    minutes = np.ceil(np.round(deadhead_seconds * allowances.travel_factor / 60, 6)) + allowances.travel_wait
    np.fill_diagonal(minutes, 0)
    return np.clip(minutes * 60, allowances.change_bus * 60, NO_WAY).astype(np.int64)
