"""The rules that a feed itself gives: agencies and modes that share no block, and trips that one vehicle runs."""

from collections.abc import Sequence
from dataclasses import replace

from imports.gtfs.day_links import links_among
from imports.gtfs.feed_data import Timetable
from scheduling.deadheads import Warn
from scheduling.engine.model.links import fixed_successors
from scheduling.engine.problem import Problem


def with_feed_rules(problem: Problem, timetable: Timetable, on_warning: Warn = lambda warning: None) -> Problem:
    """Returns the timetable's problem with the `groups` and `next` that its settings ask for.

    Call it once the settings are final, since a link may shorten the recovery time before it.
    """
    settings, rows = problem.settings, timetable.trips.set_index("trip_id", drop=False).loc[list(problem.trips.ids)]
    kept_apart = {"agency": settings.separate_agencies, "mode": settings.separate_modes}
    if columns := [column for column, is_apart in kept_apart.items() if is_apart and rows[column].nunique() > 1]:
        groups = tuple(map(", ".join, rows[columns].itertuples(index=False)))
        problem = problem.with_trips(replace(problem.trips, groups=groups))
    if not settings.follow_transfers:
        return problem
    links = links_among(rows, timetable.links)
    if links.left_out:
        on_warning(f"Links of transfers.txt that one bus cannot follow are left out ({_first_of(links.left_out)}).")
    if cut := [f"{first!r} to {second!r}" for first, second in timetable.cut_links]:
        on_warning(f"Links of transfers.txt with a route that was not chosen are left out ({_first_of(cut)}).")
    if links.next:
        following = tuple(links.next.get(trip_id, "") for trip_id in problem.trips.ids)
        problem = problem.with_trips(replace(problem.trips, next=following))
    return with_linked_recovery(problem, on_warning)


def with_linked_recovery(problem: Problem, on_warning: Warn = lambda warning: None) -> Problem:
    """Returns the problem with each recovery time before a feed's link cut to what the timetable leaves.

    A bus that runs through with its passengers takes no layover, and asking for one would drop the link.
    """
    trips, shortened = problem.trips, []
    if not (problem.settings.follow_transfers and problem.has_deadheads):
        return problem
    recovery = list(trips.recovery_seconds or (None,) * len(trips))
    for trip, following in enumerate(fixed_successors(problem).tolist()):
        if following >= 0 and not problem.can_follow(trip, following):
            empty_run = problem.deadhead_seconds[trips.destination[trip], trips.origin[following]]
            if (slack := int(trips.departure[following] - trips.arrival[trip] - empty_run)) >= 0:
                recovery[trip] = slack
                shortened.append(f"{slack} s between {trips.ids[trip]!r} and {trips.ids[following]!r}")
    if not shortened:
        return problem
    on_warning(f"Recovery time is cut to fit between trips that transfers.txt links ({_first_of(shortened)}).")
    return problem.with_trips(replace(trips, recovery_seconds=tuple(recovery)))


def _first_of(examples: Sequence[str]) -> str:
    return examples[0] if len(examples) == 1 else f"{len(examples):,}, such as: {examples[0]}"
