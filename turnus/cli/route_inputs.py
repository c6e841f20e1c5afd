"""From the file and flags of `turnus route` to a problem."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from routing.vrp.assemble import service_problem
from routing.vrp.problem import ServiceProblem, Vehicle
from routing.vrp.solomon import is_solomon, read_solomon
from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.seasons import season_named
from turnus.base.text.numbers import parse_number, parse_whole_number
from turnus.base.text.source import load
from turnus.cli.output import say, warn

if TYPE_CHECKING:
    from routing.services.roads import Roads

_TYPE_KEYS: dict[str, Callable[[str], Any]] = {
    "capacity": lambda text: parse_number(text, 0.001, 1e9),
    "vehicles": lambda text: parse_whole_number(text, 1, 10**6),
    "battery-kwh": lambda text: parse_number(text, 0.1, 10_000),
    "kwh-per-km": lambda text: parse_number(text, 0.001, 20),
    "min-soc": lambda text: parse_number(text, 0, 1),
    "max-soc": lambda text: parse_number(text, 0, 1),
}


@dataclass(frozen=True)
class RouteFlags:
    capacity: float | None
    vehicles: int | None
    battery_kwh: float | None
    kwh_per_km: float | None
    min_soc: float | None
    max_soc: float | None
    vehicle_type: list[str] | None
    season: str | None
    max_route_hours: float | None
    roads: Path | None


def load_service_problem(path: Path, flags: RouteFlags) -> tuple[ServiceProblem, "Roads | None"]:
    content = load(path, file=path.name, limit_mb=limits.MAX_SITE_LIST_MB)
    if not is_solomon(content):
        return _from_stop_list(content, path, flags)
    for name, value in asdict(flags).items():
        if value is not None:
            cause = f"--{name.replace('_', '-')} applies to a stop list, and this is a Solomon file"
            raise InputError(cause, file=path.name)
    return read_solomon(content, path.name), None


def _from_stop_list(content: bytes, path: Path, flags: RouteFlags) -> tuple[ServiceProblem, "Roads | None"]:
    from routing.vrp.stop_list import read_stops

    vehicles = [_vehicle(*_own_flags(text, flags)) for text in flags.vehicle_type or ["vehicle"]]
    listed = read_stops(content, path.name)
    if listed.depot is None:
        raise InputError("has no depot; add a row whose type is depot", file=path.name)
    roads, travel, warnings = None, None, [*listed.warnings]
    if flags.roads is not None:
        from roads.extract import read_roads
        from routing.services.roads import Roads

        roads = Roads(read_roads(flags.roads))
        travel = roads.travel([listed.depot, *listed.stops])
        warnings += roads.warnings
    longest = flags.max_route_hours and flags.max_route_hours * 3600
    problem = service_problem(listed.stops, listed.depot, vehicles, travel, max_route_seconds=longest, name=path.stem)
    # Only now, so that bad input ends in its one message.
    for vehicle in vehicles:
        capacity = "any load" if vehicle.capacity is None else f"capacity {vehicle.capacity:g}"
        count = vehicle.count or "any number"
        say(f"Type {vehicle.name}: {capacity}, range {vehicle.range_km:,.0f} km, {count} available.")
    for line in warnings:
        warn(line)
    return problem, roads


def _own_flags(text: str, flags: RouteFlags) -> tuple[str, RouteFlags]:
    """A type's name, and the command's flags with its own values in their place."""
    name, *settings = (part.strip() for part in text.split(","))
    if not name or "=" in name:
        raise InputError(f"--vehicle-type {text!r} must begin with a name, as in van,capacity=8")
    for setting in settings:
        key, _, value = (part.strip() for part in setting.replace("_", "-").partition("="))
        if key not in _TYPE_KEYS:
            raise InputError(f"--vehicle-type {name} has no key {key!r}; choose from {', '.join(_TYPE_KEYS)}")
        try:
            flags = replace(flags, **{key.replace("-", "_"): _TYPE_KEYS[key](value)})
        except ValueError as error:
            raise InputError(f"--vehicle-type {name}: {key} {value!r} {error}") from None
    return name, flags


def _vehicle(name: str, flags: RouteFlags) -> Vehicle:
    from scheduling.assemble import DEFAULT_BUS
    from turnus.cli.inputs import BusFlags

    bus = BusFlags(flags.battery_kwh, flags.kwh_per_km, flags.min_soc, flags.max_soc).applied_to(DEFAULT_BUS)
    return Vehicle(name, flags.capacity, bus.in_season(season_named(flags.season or "spring")).range_km, flags.vehicles)
