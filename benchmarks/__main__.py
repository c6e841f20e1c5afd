"""Runs the benchmark suites, and writes their tables into the docs."""

import argparse
from importlib import import_module

from benchmarks.tables import publish

SUITES = ("feeds", "gga")


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("suites", nargs="*", help=f"any of {', '.join(SUITES)}; all by default")
    suites = parser.parse_args().suites or SUITES
    if unknown := set(suites) - set(SUITES):
        parser.error(f"there is no suite {', '.join(sorted(unknown))}")
    for suite in suites:
        publish(suite, import_module(f"benchmarks.{suite}").rows())


if __name__ == "__main__":
    main()
