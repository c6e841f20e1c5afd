"""Terminals at which a charger could be built."""

from collections.abc import Sequence
from difflib import get_close_matches

import numpy as np

from scheduling.engine.problem import Charger, Problem
from turnus.base.errors import InputError

DEFAULT_POWER_KW = 150.0  # where there is no charger to go by
SAME_TERMINAL_SECONDS = 120  # buses often arrive at one platform and leave from another
LONGEST_LAYOVER_SECONDS = 1800  # a bus that waits longer could as well charge elsewhere


def layover_seconds(problem: Problem) -> dict[int, int]:
    """For each place at which trips end, how long buses stand there in a day if they leave in the order they came."""
    trips, layovers = problem.trips, {}
    for place in np.unique(trips.destination).tolist():
        nearby = problem.deadhead_seconds[place, trips.origin] <= SAME_TERMINAL_SECONDS
        departures = iter(np.sort(trips.departure[nearby]).tolist())
        layovers[place] = 0
        for arrival in np.sort(trips.arrival[trips.destination == place]).tolist():
            departure = next((time for time in departures if time >= arrival), arrival)
            layovers[place] += min(departure - arrival, LONGEST_LAYOVER_SECONDS)
    return layovers


def ranked_terminals(problem: Problem) -> dict[int, int]:
    """Those without a charger and their layover seconds, the longest first."""
    taken = {charger.place for charger in problem.chargers}
    layovers = sorted(layover_seconds(problem).items(), key=lambda terminal: -terminal[1])
    return {place: seconds for place, seconds in layovers if place not in taken}


def usual_power_kw(problem: Problem) -> float:
    return max((charger.power_kw for charger in problem.chargers), default=DEFAULT_POWER_KW)


def candidate_sites(problem: Problem, names: Sequence[str], best: int, power_kw: float | None) -> list[Charger]:
    """The named places and the `best` terminals. They connect and change over like the strongest charger there is."""
    ranked = list(ranked_terminals(problem)) if names or best else []
    places = dict.fromkeys([*(_place_named(problem, name, ranked) for name in names), *ranked[:best]])
    model = max(problem.chargers, key=lambda charger: charger.power_kw, default=Charger("", 0, 1, DEFAULT_POWER_KW))
    timing = model.connect_seconds, model.min_session_seconds, model.changeover_seconds
    ids, sites = {site.id for site in problem.chargers} | {depot.id for depot in problem.depots}, []
    for place in places:
        site_id = f"new-{problem.places[place].id}"
        while site_id in ids:
            site_id += "+"
        ids.add(site_id)
        sites.append(Charger(site_id, place, 1, power_kw or model.power_kw, *timing))
    return sites


def _place_named(problem: Problem, name: str, ranked: Sequence[int]) -> int:
    """By id, or else by name. Of several platforms with one name, the one with the longest layovers."""
    places = problem.places
    matches = [index for index, place in enumerate(places) if place.id == name]
    matches = matches or [index for index, place in enumerate(places) if place.name.casefold() == name.casefold()]
    if not matches:
        alike = get_close_matches(name, list(dict.fromkeys(place.name for place in places)), n=1)
        raise InputError(f"there is no terminal {name!r}" + (f"; did you mean {alike[0]!r}?" if alike else ""))
    return next((place for place in ranked if place in matches), matches[0])
