"""The rules that each duty keeps by itself."""

from collections.abc import Iterator

from duties.engine.problem import NO_WAY
from duties.engine.result import EventKind
from duties.engine.verify.breach import Breach, Rule
from duties.engine.verify.replay import Replay
from duties.engine.verify.rests import has_long_rest
from duties.engine.verify.stints import Stint, stints_of
from duties.engine.verify.wording import clock, hours, place_and_time


def breaches_of(duty: Replay) -> list[Breach]:
    """Returns the duty's breaches. One that cannot be worked at all has no times by which to judge the rest."""
    if impossible := [*_missed_connections(duty), *_no_way_back(duty)]:
        return impossible
    return [*_long_stints(duty), *_over_limits(duty), *_missing_rest(duty), *_surplus_splits(duty)]


def stint_breach(stint: Stint, most_minutes: int) -> Breach:
    amount = f"{hours(stint.driving)} of driving without a full break from {clock(stint.start)} to {clock(stint.end)}"
    return _excess(Rule.STINT, amount, most_minutes)


def _excess(rule: Rule, amount: str, most_minutes: int) -> Breach:
    return Breach(rule, f"has {amount}, where {hours(most_minutes * 60)} is allowed")


def _missed_connections(duty: Replay) -> Iterator[Breach]:
    for pause in duty.pauses:
        if pause.gap < pause.least_gap:
            arrival = place_and_time(duty.problem, pause.before.destination, pause.before.end)
            departure = place_and_time(duty.problem, pause.after.origin, pause.after.start)
            cause = f"reaches {arrival} and cannot leave {departure}"
            if pause.least_gap >= NO_WAY:
                cause += ", since there is no way between them"
            elif pause.gap >= 0:
                cause += f", since it takes {hours(pause.least_gap)} to {'travel' if pause.travel else 'change bus'}"
            yield Breach(Rule.CONNECTION, cause, piece=pause.piece_after)


def _no_way_back(duty: Replay) -> Iterator[Breach]:
    if duty.travel_back >= NO_WAY:
        end, home = (duty.problem.places[place].name for place in (duty.last.destination, duty.first.origin))
        yield Breach(Rule.RETURN, f"leaves its driver at {end}, with no way back to sign off at {home}")


def _long_stints(duty: Replay) -> Iterator[Breach]:
    breaks = duty.problem.rules.breaks
    for stint in stints_of(breaks, duty.first, duty.pauses):
        if stint.driving > breaks.stint * 60:
            yield stint_breach(stint, breaks.stint)


def _over_limits(duty: Replay) -> Iterator[Breach]:
    limits = duty.problem.rules.limits
    if duty.driving > limits.driving * 60:
        yield _excess(Rule.DRIVING, f"{hours(duty.driving)} of driving", limits.driving)
    if duty.spread > limits.spread * 60:
        yield _excess(Rule.SPREAD, f"a spread of {hours(duty.spread)}", limits.spread)
    if duty.work > limits.work * 60:
        yield _excess(Rule.WORK, f"{hours(duty.work)} of work", limits.work)


def _missing_rest(duty: Replay) -> Iterator[Breach]:
    needs = [
        need.rest * 60
        for need in duty.problem.rules.rests.required
        if duty.work > need.work * 60 or (need.inclusive and duty.work == need.work * 60)
    ]
    rested = sum(rest.free for rest in duty.counted_rests)
    if needs and rested < max(needs):
        found = f"only {hours(rested)}" if rested else _why_no_rest_counts(duty)
        yield Breach(Rule.REST, f"has {hours(duty.work)} of work, which needs {hours(max(needs))} of rest, but {found}")


def _why_no_rest_counts(duty: Replay) -> str:
    rules = duty.problem.rules.rests
    if has_long_rest(rules, [pause for pause in duty.pauses if pause.kind is EventKind.REST]):
        return f"no rest within {hours((rules.first_within or 0) * 60)} of signing on"
    return f"no rest of {hours(max(rules.shortest, rules.one_of_at_least) * 60)} or more"


def _surplus_splits(duty: Replay) -> Iterator[Breach]:
    count, most = len(duty.splits), duty.problem.rules.splits.most
    if count > most:
        yield Breach(Rule.SPLITS, f"has {count} split{'s' * (count > 1)}, where the rules allow {most or 'none'}")
