"""A problem file and a blocks.csv, for the commands that ask about a finished schedule."""

from pathlib import Path

from scheduling.engine.model.problem_file import read_problem
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Schedule
from scheduling.engine.verify import verify
from scheduling.exports.blocks_reader import read_blocks, with_ids_of
from scheduling.feed_rules import with_linked_recovery
from scheduling.rules_file import read_rules
from scheduling.summaries.figures import counted
from turnus.base.errors import InputError
from turnus.base.seasons import Season, season_named
from turnus.cli.output import warn
from turnus.cli.weather_flags import conditions


def valid_schedule(problem: Path, blocks: Path, season: str, rules: Path | None = None) -> tuple[Problem, Schedule]:
    """With the problem in its season. The schedule may leave trips out, as a partial result or an audit does."""
    factors, base = season_named(season), read_problem(problem)
    in_season = (base if rules is None else with_linked_recovery(read_rules(rules).applied_to(base))).in_season(factors)
    advice = "Give the --season that it was made for; `turnus check` lists every violation"
    if rules is not None:
        advice = f"Give the --season that it was made for, and solve again if {rules.name} changes the day's rules"
    return in_season, verified_blocks(in_season, factors, blocks, advice)


def verified_blocks(in_season: Problem, season: Season, blocks: Path, advice: str) -> Schedule:
    """Returns the file's schedule, or raises InputError with its first violation and the advice."""
    schedule = with_ids_of(in_season, read_blocks(blocks))
    unserved = set(in_season.trips.ids) - {row.trip_id for block in schedule.blocks for row in block.activities}
    if violations := verify(in_season, schedule, unserved):
        raise InputError(f"is not valid {conditions(in_season, season)}: {violations[0]}. {advice}", file=str(blocks))
    if unserved:
        warn(f"the schedule leaves out {counted(len(unserved), 'trip')}.")
    return schedule
