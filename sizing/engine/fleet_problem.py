"""The problem that a study asks about. A study seeks the smallest fleet, whatever the scenario optimises."""

from scheduling.engine.problem import Problem
from scheduling.engine.solve import solve
from turnus.base.seasons import Season

LINKS_NAMED = 5


def for_fewest_buses(problem: Problem) -> Problem:
    """Returns the problem with the fleet as its objective and no cap. Its prices stay, for the figures."""
    settings = problem.settings
    changes = {"max_vehicles": None, "exact_vehicles": False, "objective": "fleet" if settings.prices else None}
    return problem.with_settings(settings.model_copy(update=changes))


def with_keepable_links(base: Problem, ample: Problem, season: Season) -> tuple[Problem, tuple[str, ...]]:
    """Returns `base` without the fixed links that no bus can keep even in `ample`, and a note that names them.

    Every setting of a study is then held to the same links.
    """
    if not any(base.trips.next):
        return base, ()
    first = solve(ample.in_season(season), should_stop=lambda: True)
    links = [f"{trip} to {following}" for trip, following in first.details.get("dropped_links", ())]
    if not links:
        return base, ()
    named = ", ".join(links[:LINKS_NAMED]) + (f" and {len(links) - LINKS_NAMED:,} more" if links[LINKS_NAMED:] else "")
    return base.with_trips(first.problem.trips), (f"No bus can keep these fixed links, so they are left out: {named}.",)
