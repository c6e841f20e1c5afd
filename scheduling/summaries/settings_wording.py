"""A scenario's goal, prices and rules for blocks, in words."""

from collections.abc import Iterator

from scheduling.engine.model.costs import Costs
from scheduling.engine.model.link_rules import LongestStand, Recovery, RouteGroups
from scheduling.engine.model.settings import FEED_SETTINGS, Settings
from scheduling.summaries.figures import counted

WORDED = (
    *("objective", "costs", "delays", "max_vehicles", "exact_vehicles", "recovery", "longest_stand", "route_groups"),
    *FEED_SETTINGS,
)


def goal(settings: Settings) -> str:
    aim = "Least cost" if settings.minimises_cost else "Fewest buses"
    if settings.max_vehicles is None:
        return aim
    how = "exactly" if settings.exact_vehicles and settings.minimises_cost else "at most"
    return f"{aim}, with {how} {counted(settings.max_vehicles, 'bus', 'buses')}"


def prices(costs: Costs) -> list[str]:
    amounts = [
        f"{field.title}: {getattr(costs, key):,.12g} {costs.currency}".rstrip()
        for key, field in Costs.model_fields.items()
        if field.annotation is float and getattr(costs, key)
    ]
    return [*amounts, f"Parked after {costs.park_seconds / 60:g} min"]


def block_rules(settings: Settings) -> list[tuple[str, list[str]]]:
    """Returns a label and some lines for each rule that is set."""
    rules = {
        "Recovery time": list(_recovery(settings.recovery or Recovery())),
        "Longest stand": list(_stands(settings.longest_stand or LongestStand())),
        "Sharing blocks": [*_from_feed(settings), *_groups(settings.route_groups or RouteGroups())],
    }
    return [(label, lines) for label, lines in rules.items() if lines]


def _recovery(rule: Recovery) -> Iterator[str]:
    if rule.minutes or rule.share:
        yield f"After every trip: {_time(rule.minutes, rule.share)}"
    for each in rule.exceptions:
        trips = f"Route {each.route}" if each.route else "Trips"
        yield f"{trips}{f' ending at {each.place}' if each.place else ''}: {_time(each.minutes, each.share)}"


def _time(minutes: float, share: float) -> str:
    fixed, relative = f"{minutes:g} min", f"{100 * share:g}% of the running time"
    if minutes and share:
        return f"the longer of {fixed} and {relative}"
    return relative if share else fixed if minutes else "none"


def _stands(rule: LongestStand) -> Iterator[str]:
    if rule.minutes is not None:
        yield f"{rule.minutes:g} min away from the depot"
    yield from (f"{minutes:g} min at {place}" for place, minutes in rule.places.items())


def _from_feed(settings: Settings) -> Iterator[str]:
    if settings.separate_agencies:
        yield "Agencies are kept apart"
    if settings.separate_modes:
        yield "Trolleybuses and other modes are kept apart from buses"
    if settings.follow_transfers:
        yield "Trips that the feed links stay on one bus"


def _groups(rule: RouteGroups) -> Iterator[str]:
    yield from (f"Only with each other: {', '.join(group)}" for group in rule.together)
    if rule.alone:
        yield f"With no other route: {', '.join(rule.alone)}"
