"""The grouping genetic algorithm on the Žilina data sets."""

from collections.abc import Iterator

from benchmarks.data import SEASON_NAMES, diesel_bound, zilina
from benchmarks.tables import Row
from benchmarks.trial import run_trial


def rows() -> Iterator[Row]:
    for problem in zilina(1, 10):
        limit, bound = 15 if problem in zilina(1, 8) else 60, diesel_bound(problem, "spring")
        row = {"Problem": problem, "Diesel": str(bound), "Limit": f"{limit} s"}
        for season in SEASON_NAMES:
            row[season.title()] = run_trial(problem, season, "gga", limit, enough=bound).fleet_and_time()
        plain = run_trial(problem, "winter", "gga", limit, params={"squeeze": 0}, enough=bound)
        yield row | {"Winter, `squeeze=0`": plain.fleet_and_time()}
