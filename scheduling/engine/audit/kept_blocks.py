"""The problem as an audit sees it."""

from dataclasses import replace

from scheduling.engine.problem import Problem

_IGNORED_SETTINGS = ("objective", "costs", "max_vehicles", "exact_vehicles", "longest_stand", "route_groups")


def as_audited(problem: Problem) -> Problem:
    """Returns the problem without prices and without the rules on building blocks, as an audit builds none."""
    settings = {key: value for key, value in problem.other_settings.items() if key not in _IGNORED_SETTINGS}
    return replace(problem, trips=replace(problem.trips, next=(), groups=()), other_settings=settings)
