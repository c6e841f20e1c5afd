"""Whether a problem's settings fit it. Problem files, the rules file, the form and the API all ask here."""

from collections.abc import Collection, Iterator
from difflib import get_close_matches

from scheduling.engine.model.link_rules import LongestStand, RouteGroups
from scheduling.engine.model.links import places_called
from scheduling.engine.model.settings import Settings
from scheduling.engine.problem import Problem
from turnus.base.errors import InputError


def check_settings(problem: Problem, idle_routes: Collection[str] = (), *, file: str | None = None) -> None:
    """Raises InputError if a rule names a route or place that the problem lacks, or an exact fleet has no size.

    `idle_routes` are routes of the feed that have no trip in the problem. A rule may name them, to no effect.
    """
    settings, running = problem.settings, set(problem.trips.routes)
    if settings.exact_vehicles and settings.max_vehicles is None:
        raise InputError("exact_vehicles needs max_vehicles, the number of buses to use", file=file)
    for key, route, place in _names(settings):
        if route is not None and route not in running:
            if route in idle_routes:
                continue
            raise InputError(f"{key}: there is no route {route!r}{_hint(route, {*running, *idle_routes})}", file=file)
        if place is not None and not places_called(problem, place).any():
            hint = _hint(place, {each.name for each in problem.places})
            raise InputError(f"{key}: no terminal, depot or charger is at a place called {place!r}{hint}", file=file)


def written_settings(problem: Problem) -> Settings:
    """Returns the settings as a problem file holds them, which `check_settings` accepts with no feed at hand.

    Placeholder prices are spelt out, names that bear on nothing go, and the recovery rule is left to the trips.
    """
    settings, running = problem.settings, set(problem.trips.routes)
    groups, stand = settings.route_groups, settings.longest_stand
    if groups is not None:
        together = (tuple(route for route in group if route in running) for group in groups.together)
        alone = tuple(route for route in groups.alone if route in running)
        groups = RouteGroups(together=tuple(filter(None, together)), alone=alone)
    if stand is not None:
        places = {name: minutes for name, minutes in stand.places.items() if places_called(problem, name).any()}
        stand = LongestStand(minutes=stand.minutes, places=places)
    changes = {"recovery": None, "costs": settings.prices, "route_groups": groups, "longest_stand": stand}
    return settings.model_copy(update=changes)


def _names(settings: Settings) -> Iterator[tuple[str, str | None, str | None]]:
    """Yields the setting, the route and the place of each part of a rule that names either."""
    for exception in settings.recovery.exceptions if settings.recovery else ():
        yield "recovery", exception.route, exception.place
    for place in settings.longest_stand.places if settings.longest_stand else ():
        yield "longest_stand", None, place
    for group in settings.route_groups.groups if settings.route_groups else ():
        yield from (("route_groups", route, None) for route in group)


def _hint(name: str, known: Collection[str]) -> str:
    folded = {each.casefold(): each for each in sorted(known)}
    close = get_close_matches(name.casefold(), folded, n=1)
    return f"; did you mean {folded[close[0]]!r}?" if close else ""
