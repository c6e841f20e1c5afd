"""Audits the reference feeds that have blocks."""

from collections.abc import Iterator
from dataclasses import replace

from benchmarks.data import DATA, SEASON_NAMES
from benchmarks.tables import Row, duration
from scheduling.engine.audit.findings import Verdict
from scheduling.engine.problem import Problem
from scheduling.engine.solve import solve
from turnus.base.seasons import SEASONS
from turnus.cli.inputs import BusFlags, FeedFlags, load_problem

LIMIT = 30
DAYS = {"zilina-2014": "2014-10-07", "tampa-hart": "2018-07-02", "vilnius": "2015-09-04"}


def rows() -> Iterator[Row]:
    for feed, day in DAYS.items():
        problem = _problem(feed, day)
        yield from (_row(feed, problem, season) for season in SEASON_NAMES)
        scarce = tuple(replace(charger, plugs=1) for charger in problem.chargers[::2])
        yield _row(feed, replace(problem, chargers=scarce), "winter")


def _problem(feed: str, day: str) -> Problem:
    flags = FeedFlags(DATA / "feeds" / f"{feed}.sites.csv", day, None, None, None, None)
    return load_problem(DATA / "feeds" / f"{feed}.zip", flags, BusFlags(None, None, None, None), None)[0]


def _row(feed: str, problem: Problem, season: str) -> Row:
    result = solve(problem.in_season(SEASONS[season]), "audit", LIMIT)
    audit = result.audit
    assert audit is not None
    return {
        "Feed": feed,
        "Plugs": str(sum(charger.plugs for charger in problem.chargers)),
        "Season": season,
        "Blocks": str(len(audit.blocks)),
        "Electric": str(audit.electrifiable),
        "Upper bound": str(audit.upper_bound),
        "Battery too small": str(audit.verdicts[Verdict.BATTERY]),
        "Plugs busy": str(audit.verdicts[Verdict.PLUGS]),
        "Times clash": str(audit.verdicts[Verdict.TIMING]),
        "Time": duration(result.seconds),
    }
