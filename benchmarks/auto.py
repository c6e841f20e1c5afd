"""`auto` against its targets, and what it makes of a whole time limit."""

import math
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

from benchmarks.data import SEASON_NAMES, best_known, zilina
from benchmarks.tables import Row, duration
from benchmarks.trial import run_trial

SEEDS = range(5)


class Target(NamedTuple):
    title: str
    cases: list[tuple[str, str]]  # problems and seasons
    limit: int
    vehicles: int | None = None  # by default the reference fleet
    km_over: float = math.inf  # the share by which empty km may pass the published figure


def _wen(size: int) -> list[tuple[str, str]]:
    return [case for case in best_known() if case[0].startswith(f"wen-{size}-")]


def _targets() -> list[Target]:
    return [
        Target("ds01 to ds08, every season", [(name, season) for name in zilina(1, 8) for season in SEASON_NAMES], 5),
        Target("ds09 and ds10, spring and summer", [(name, s) for name in zilina(9, 10) for s in SEASON_NAMES[:2]], 30),
        Target("zilina-depot-only", [("zilina-depot-only", "spring")], 30),
        Target("ds09, winter", [("zilina-ds09", "winter")], 120, 29),
        Target("ds10, winter", [("zilina-ds10", "winter")], 120, 70),
        Target("cairns, winter", [("cairns", "winter")], 30, 43),
        Target("ulm, winter", [("ulm", "winter")], 30, 87),
        Target("tampa, winter", [("tampa", "winter")], 120, 135),
        Target("vilnius, winter", [("vilnius", "winter")], 120, 490),
        Target("wen-100, all five", _wen(100), 10, km_over=0.01),
        Target("wen-500, all four", _wen(500), 60, km_over=0.05),
    ]


def target_rows() -> Iterator[Row]:
    for target in _targets():
        times = [[_seconds_to_target(target, *case, seed) for seed in SEEDS] for case in target.cases]
        met = [seconds for case in times for seconds in case if seconds is not None]
        published = f"best published, empty km within {target.km_over:.0%}"
        yield {
            "Problem": target.title,
            "Target": str(target.vehicles or "reference") if target.km_over == math.inf else published,
            "Limit": f"{target.limit} s",
            "Seeds that met it": f"{min(len(case) - case.count(None) for case in times)} of {len(SEEDS)}",
            "Median time": duration(median(met)) if met else "–",
            "Slowest": duration(max(met)) if met else "–",
        }


def _seconds_to_target(target: Target, problem: str, season: str, seed: int) -> float | None:
    known = best_known()[problem, season]
    vehicles = target.vehicles or int(known["best_vehicles"])
    km = float(known["best_deadhead_km"] or math.inf) * (1 + target.km_over)
    trial = run_trial(problem, season, "auto", target.limit, seed=seed, enough=vehicles, enough_km=km)
    return trial.seconds_to(vehicles, km)


def full_rows() -> Iterator[Row]:
    hardest = [(name, "winter", 60) for name in ("zilina-ds09", "zilina-ds10", "tampa")]
    for problem, season, limit in [*hardest, ("wen-500-11", "spring", 60)]:
        trial, known = run_trial(problem, season, "auto", limit), best_known()[problem, season]
        yield {
            "Problem": f"{problem}, {season}",
            "Limit": f"{limit} s",
            "Buses": trial.fleet_and_time(),
            "Bound": str(trial.result.lower_bound),
            "Empty km": f"{trial.result.schedule.deadhead_km:,.1f}",
            "Reference: buses": known["best_vehicles"] or "–",
            "and empty km": known["best_deadhead_km"] or "–",
            "Ended after": f"{trial.result.seconds:.0f} s",
        }
