"""All the warnings about a problem's inputs that can change its fleet, for the command line and the pages alike."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from imports.gtfs.feed_data import Timetable
from imports.gtfs.report import ImportReport
from imports.sites.site import Site
from scheduling.assemble import numbered_sites
from scheduling.deadheads import DeadheadEstimate, Deadheads, TableDeadheads
from scheduling.engine.problem import Problem
from scheduling.plausibility.deadheads import estimate_warnings, matrix_warnings, table_warnings
from scheduling.plausibility.rules import rule_warnings
from scheduling.plausibility.trips import trip_warnings
from scheduling.site_places import Places


@dataclass(frozen=True)
class FeedInputs:
    """What a problem was built from."""

    report: ImportReport
    timetable: Timetable
    chosen_routes: Sequence[str]
    sites: Sequence[Site]
    deadheads: Deadheads


def input_warnings(problem: Problem, feed: FeedInputs | None = None) -> list[str]:
    """Returns the warnings for a problem before any season's factors. Each names a culprit and its effect."""
    if feed is None:
        return [*trip_warnings(problem), *matrix_warnings(problem), *rule_warnings(problem)]
    return [
        *feed.report.doubts_on(feed.timetable.day, feed.timetable.trips),
        *map(str, feed.report.unusable_trips()),
        *_shared_names(problem, feed),
        *trip_warnings(problem),
        *_deadhead_warnings(problem, feed),
        *rule_warnings(problem),
    ]


def _deadhead_warnings(problem: Problem, feed: FeedInputs) -> Iterator[str]:
    """Yields the warnings about what the planner gave. The problem's own matrices are not read."""
    source = feed.deadheads
    if isinstance(source, TableDeadheads):
        places = Places(feed.timetable)
        for site_id, site in numbered_sites(feed.sites).items():
            places.locate(site, site_id)
        yield from table_warnings(problem, source.table, places.names())
        source = source.fallback
    yield from estimate_warnings(source if isinstance(source, DeadheadEstimate) else source.fallback)


def _shared_names(problem: Problem, feed: FeedInputs) -> Iterator[str]:
    """Yields a warning for each name, in the choice of routes or in a rule, that several agencies or modes use."""
    settings, trips = problem.settings, feed.timetable.trips
    named = {route.id for route in problem.routes}
    named |= {route for group in (settings.route_groups.groups if settings.route_groups else ()) for route in group}
    named |= {rule.route for rule in (settings.recovery.exceptions if settings.recovery else ()) if rule.route}
    if not feed.chosen_routes:
        trips = trips[trips["route"].isin(named)]
    for name, routes in trips.drop_duplicates(["route", "agency", "mode"]).groupby("route"):
        if len(routes) > 1:
            listed = "; ".join(
                f"route_id {route_id!r}, a {mode} route{agency and ' of the agency '}{agency}"
                for route_id, mode, agency in routes[["route_id", "mode", "agency"]].itertuples(index=False)
            )
            yield (
                f"{len(routes)} routes are called {name} ({listed}). "
                "Choosing that name takes the trips of them all, and a rule for it holds for them all."
            )
