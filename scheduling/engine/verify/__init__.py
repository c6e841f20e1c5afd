"""Replays a schedule against the rules in docs/formats.md. It shares no code with the methods."""

from collections.abc import Collection, Iterator

from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Block, Schedule
from scheduling.engine.verify.battery import battery_faults, replayed_levels
from scheduling.engine.verify.fleet import route_faults, surplus_buses, wrong_coverage
from scheduling.engine.verify.gaps import GapRules
from scheduling.engine.verify.links import LinkRules
from scheduling.engine.verify.lookup import Lookup
from scheduling.engine.verify.movements import movement_faults, unknown_ids
from scheduling.engine.verify.sessions import session_faults, shared_plugs
from scheduling.engine.verify.site_power import Draw, draws_of, overloads
from scheduling.engine.verify.violation import Violation

__all__ = ["Violation", "verify"]


def verify(problem: Problem, schedule: Schedule, unserved: Collection[str] = ()) -> list[Violation]:
    """Returns every breach of the rules. The trips named in `unserved` are meant to be left out."""
    lookup = Lookup(problem)
    gaps, links = GapRules(lookup), LinkRules(lookup, set(unserved))
    violations: list[Violation] = []
    draws: list[Draw] = []
    has_site_limits = any(charger.site_kw is not None for charger in problem.chargers)
    for block in schedule.blocks:
        # The other rules cannot be judged on things that the problem does not have.
        if unknown := list(_unknown_things(lookup, block)):
            violations += unknown
            continue
        levels = replayed_levels(lookup, block)
        violations += _block_violations(lookup, gaps, links, block, levels)
        if has_site_limits:
            draws += draws_of(lookup, block, levels)
    return [
        *violations,
        *shared_plugs(lookup, schedule),
        *overloads(problem, draws),
        *surplus_buses(problem, schedule),
        *wrong_coverage(problem, schedule, set(unserved)),
    ]


def _unknown_things(lookup: Lookup, block: Block) -> Iterator[Violation]:
    if block.vehicle_type not in lookup.buses:
        yield Violation(f"there is no vehicle type {block.vehicle_type!r}", block.id)
    elif not block.activities:
        yield Violation("has no activities", block.id)
    else:
        yield from (Violation(cause, block.id, sequence) for sequence, cause in unknown_ids(lookup, block))


def _block_violations(
    lookup: Lookup, gaps: GapRules, links: LinkRules, block: Block, levels: list[float]
) -> list[Violation]:
    faults = [
        *movement_faults(lookup, block),
        *gaps.faults(block),
        *links.faults(block),
        *route_faults(lookup, block),
        *session_faults(lookup, block),
        *battery_faults(lookup, block, levels),
    ]
    return [Violation(cause, block.id, sequence) for sequence, cause in sorted(faults, key=lambda fault: fault[0])]
