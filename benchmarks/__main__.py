"""Runs the benchmark suites, and writes their tables into the docs."""

import argparse
from collections.abc import Callable, Iterable
from functools import partial

from benchmarks import (
    audit,
    auto,
    bounds,
    cost,
    duties,
    duty_cities,
    edits,
    feeds,
    locks,
    mixed,
    night,
    pages,
    roads,
    routes,
    scale,
    sizing,
    start,
    tours,
    weather,
    year,
    zilina,
)
from benchmarks.peers import compare
from benchmarks.tables import Row, publish

SUITES: dict[str, Callable[[], Iterable[Row]]] = {
    "auto": auto.target_rows,
    "auto-full": auto.full_rows,
    "cost": cost.target_rows,
    "cost-full": cost.full_rows,
    "punctuality": cost.punctuality_rows,
    "locks": locks.rows,
    "start": start.rows,
    "mixed": mixed.rows,
    "audit": audit.rows,
    "plugs": sizing.plug_rows,
    "batteries": sizing.battery_rows,
    "night": night.rows,
    "weather": weather.rows,
    "year": year.rows,
    "duties": duties.target_rows,
    "duties-full": duties.full_rows,
    "duty-cities": duty_cities.rows,
    "scale": scale.rows,
    "peers": compare.rows,
    "against-gga": compare.gga_rows,
    "feeds": feeds.rows,
    "pages": pages.rows,
    "edits": edits.rows,
    "roads": roads.rows,
    "roads-against-straight": roads.comparison_rows,
    "bounds": bounds.rows,
    "routes": routes.rows,
    "routes-papers": routes.paper_rows,
    **{method: partial(zilina.cold_rows, method) for method in zilina.LIMITS},
    "tours": tours.rows,
    "tour-methods": tours.paper_rows,
    "warm-starts": zilina.warm_rows,
    "no-squeeze": zilina.squeeze_rows,
}


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("suites", nargs="*", help=f"any of {', '.join(SUITES)}; all by default")
    suites = parser.parse_args().suites or list(SUITES)
    if unknown := set(suites) - set(SUITES):
        parser.error(f"there is no suite {', '.join(sorted(unknown))}")
    for suite in suites:
        publish(suite, SUITES[suite]())


if __name__ == "__main__":
    main()
