"""From the file and flags of `turnus tour` to a problem."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from routing.tours.assemble import DEFAULT_HOURS, tour_problem
from routing.tours.files.read import read_benchmark
from routing.tours.problem import Charger, TourProblem, Vehicle
from turnus.base.errors import InputError
from turnus.base.seasons import season_named

if TYPE_CHECKING:
    from routing.services.roads import Roads


@dataclass(frozen=True)
class TourFlags:
    start: str | None
    end: str | None
    hours: str | None
    legs: int | None
    days: int | None
    battery_kwh: float | None
    kwh_per_km: float | None
    min_soc: float | None
    max_soc: float | None
    season: str | None
    roads: Path | None


class Loaded(NamedTuple):
    problem: TourProblem
    roads: "Roads | None" = None
    warnings: tuple[str, ...] = ()


def load_tour_problem(path: Path, flags: TourFlags) -> Loaded:
    problem = read_benchmark(path)
    if problem is None:
        return _from_sight_list(path, flags)
    if given := [name.replace("_", "-") for name, value in asdict(flags).items() if value is not None]:
        raise InputError(f"--{given[0]} applies to a sight list, and this is a benchmark file", file=path.name)
    return Loaded(problem)


def _from_sight_list(path: Path, flags: TourFlags) -> Loaded:
    from routing.tours.sight_list import read_sights
    from scheduling.assemble import DEFAULT_BUS
    from turnus.cli.inputs import BusFlags

    bus = BusFlags(flags.battery_kwh, flags.kwh_per_km, flags.min_soc, flags.max_soc).applied_to(DEFAULT_BUS)
    season, hours, listed = season_named(flags.season or "spring"), _hours(flags.hours), read_sights(path)
    if not listed.chargers:
        raise InputError("has no charger to start from; add a row whose type is charger", file=path.name)
    start = 0 if flags.start is None else _charger_named(flags.start, listed.chargers)
    end = start if flags.end is None else _charger_named(flags.end, listed.chargers)
    roads, travel = None, None
    if flags.roads is not None:
        from roads.extract import read_roads
        from routing.services.roads import Roads

        roads = Roads(read_roads(flags.roads))
        travel = roads.travel([*listed.sights, *listed.chargers])
    vehicle = Vehicle(bus.battery_kwh, bus.kwh_per_km, bus.min_soc, bus.max_soc)
    legs, days = (1 if count is None else count for count in (flags.legs, flags.days))
    problem = tour_problem(
        listed.sights,
        listed.chargers,
        start,
        end,
        vehicle,
        travel,
        hours,
        legs=legs,
        days=days,
        season=season,
        name=path.stem,
    )
    return Loaded(problem, roads, (*listed.warnings, *(roads.warnings if roads else ())))


def _hours(text: str | None) -> tuple[float, float]:
    from routing.common.cells import window

    if text is None:
        return DEFAULT_HOURS
    try:
        first, last = window({"window": text.strip(), "opens": "", "closes": ""}, [])
    except ValueError:
        first = last = None
    if first is None or last is None:
        raise InputError(f"--hours {text!r} is not two times, such as 09:00-18:00")
    return first, last


def _charger_named(name: str, chargers: Sequence[Charger]) -> int:
    found = [index for index, charger in enumerate(chargers) if charger.name.casefold() == name.strip().casefold()]
    if len(found) > 1:
        raise InputError(f"{len(found)} chargers are called {name!r}; give them different names")
    if not found:
        raise InputError(f"there is no charger {name!r}; choose from {', '.join(charger.name for charger in chargers)}")
    return found[0]
