"""The `turnus-problem/1` file, as JSON or gzipped JSON."""

import gzip
import json
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import ValidationError

from scheduling.engine.model.asset_schemas import entry_of, tariff_entry
from scheduling.engine.model.problem_schema import FORMAT, OutlineSchema, ProblemSchema, explain
from scheduling.engine.model.rule_checks import check_settings, written_settings
from scheduling.engine.problem import Place, Problem, Trips
from turnus.base import limits
from turnus.base.arrays import Ints
from turnus.base.errors import InputError
from turnus.base.gzipped import read_unpacked
from turnus.base.whole_files import write_whole


def read_problem(path: Path | str) -> Problem:
    return problem_from_dict(read_document(Path(path)), file=Path(path).name)


def read_document(path: Path) -> Any:
    """Returns the JSON of a problem file, not yet checked against the format."""
    content = read_unpacked(path, limit_mb=limits.MAX_PROBLEM_MB)
    _check_values(content, path.name)
    try:
        document = json.loads(content)
    except json.JSONDecodeError as error:
        raise InputError(f"not valid JSON: {error.msg}", file=path.name, row=error.lineno) from None
    except UnicodeDecodeError:
        raise InputError("not a JSON file in UTF-8 or UTF-16", file=path.name) from None
    except (RecursionError, ValueError):
        raise InputError("not a problem: it is nested too deeply or has an endless number", file=path.name) from None
    return document


def _check_values(content: bytes, file: str) -> None:
    """Parsed JSON takes many times the room of its text, so its values are counted first."""
    entries = 2 * (limits.MAX_PROBLEM_TRIPS + 3 * limits.MAX_PLACES)
    values = 2 * limits.MAX_PLACES**2 + 8 * entries
    if content.count(b"{") + content.count(b"[") > entries or content.count(b",") > values:
        cause = f"is past the limit of {limits.MAX_PLACES:,} places and {limits.MAX_PROBLEM_TRIPS:,} trips"
        raise InputError(cause, file=file)


def write_problem(problem: Problem, path: Path | str) -> None:
    """Writes the problem's file. If that raises OSError, an earlier file is left as it was."""
    content = json.dumps(problem_to_dict(problem), ensure_ascii=False).encode()
    write_whole(Path(path), gzip.compress(content) if str(path).endswith(".gz") else content)


def problem_from_dict(
    document: Any, *, file: str | None = None, idle_routes: Collection[str] = (), is_outline: bool = False
) -> Problem:
    """Returns the checked problem. Its settings may also name the `idle_routes` of its feed.

    An outline has empty matrices.
    """
    try:
        schema = (OutlineSchema if is_outline else ProblemSchema).model_validate(document)
    except ValidationError as error:
        raise InputError(explain(error), file=file) from None
    place = {entry.id: index for index, entry in enumerate(schema.places)}
    trips = schema.trips
    problem = Problem(
        name=schema.name,
        places=tuple(Place(entry.id, entry.name or entry.id, entry.lat, entry.lon) for entry in schema.places),
        # Schedules are timed in whole seconds, and a run must take at least the given time.
        deadhead_seconds=np.ceil(schema.deadhead_seconds).astype(np.int64),
        deadhead_km=np.array(schema.deadhead_km, dtype=np.float64),
        trips=Trips(
            ids=tuple(trip.id for trip in trips),
            routes=tuple(trip.route for trip in trips),
            origin=np.array([place[trip.origin] for trip in trips], dtype=np.int64),
            destination=np.array([place[trip.destination] for trip in trips], dtype=np.int64),
            departure=np.array([trip.departure for trip in trips], dtype=np.int64),
            arrival=np.array([trip.arrival for trip in trips], dtype=np.int64),
            km=np.array([trip.km for trip in trips], dtype=np.float64),
            blocks=_column([trip.block for trip in trips], ""),
            recovery_seconds=_column([trip.recovery_seconds for trip in trips], None),
            next=_column([trip.next or "" for trip in trips], ""),
            groups=_column([trip.group for trip in trips], ""),
            running_seconds=_column([tuple(trip.running_seconds) for trip in trips], ()),
            wait_before=_column([trip.wait_before for trip in trips], 0),
            wait_after=_column([trip.wait_after for trip in trips], 0),
        ),
        depots=tuple(depot.at(place[depot.place]) for depot in schema.depots),
        chargers=tuple(charger.at(place[charger.place]) for charger in schema.chargers),
        vehicle_types=tuple(bus.vehicle_type() for bus in schema.vehicle_types),
        routes=tuple(route.route() for route in schema.routes),
        tariff=schema.tariff.tariff() if schema.tariff else None,
        measured_days=tuple(map(str, schema.measured_days)),
        **schema.holder_fields(),
    )
    check_settings(problem, idle_routes, file=file)
    return problem


def _column(values: list[Any], nothing: Any) -> tuple[Any, ...]:
    return tuple(values) if any(value != nothing for value in values) else ()


def _where_waiting(times: Ints, waits: Sequence[int]) -> list[int | None]:
    return [times.item(trip) if wait else None for trip, wait in enumerate(waits)]


def _optional_trip_keys(problem: Problem) -> list[dict[str, Any]]:
    """Returns those that each trip uses. A recovery rule is written as every trip's own time, for any checker."""
    trips, known = problem.trips, set(problem.trips.ids)
    recovery = trips.recovery_seconds if problem.settings.recovery is None else (problem.ready - trips.arrival).tolist()
    columns: dict[str, Sequence[Any]] = {
        "block": trips.blocks,
        "recovery_seconds": recovery,
        "next": [trip_id if trip_id in known else "" for trip_id in trips.next],
        "group": trips.groups,
        "running_seconds": [list(seconds) for seconds in trips.running_seconds],
        "passenger_departure": _where_waiting(trips.passenger_departure, trips.wait_before),
        "passenger_arrival": _where_waiting(trips.passenger_arrival, trips.wait_after),
    }
    used = {key: column for key, column in columns.items() if column}
    return [
        {key: column[trip] for key, column in used.items() if column[trip] not in (None, "", [])}
        for trip in range(len(trips))
    ]


def problem_to_dict(problem: Problem) -> dict[str, Any]:
    place_ids = [place.id for place in problem.places]
    trips = problem.trips
    routes = [entry_of(route) for route in problem.routes if route.id in trips.routes]
    return {
        "format": FORMAT,
        "name": problem.name,
        "places": [{key: value for key, value in vars(place).items() if value is not None} for place in problem.places],
        "deadhead_seconds": problem.deadhead_seconds.tolist(),
        "deadhead_km": problem.deadhead_km.tolist(),
        "trips": [
            {
                "id": trips.ids[trip],
                "route": trips.routes[trip],
                "from": place_ids[trips.origin[trip]],
                "to": place_ids[trips.destination[trip]],
                "departure": int(trips.departure[trip]),
                "arrival": int(trips.arrival[trip]),
                "km": float(trips.km[trip]),
            }
            | optional
            for trip, optional in enumerate(_optional_trip_keys(problem))
        ],
        "depots": [entry_of(depot) | {"place": place_ids[depot.place]} for depot in problem.depots],
        "chargers": [entry_of(charger) | {"place": place_ids[charger.place]} for charger in problem.chargers],
        "vehicle_types": [entry_of(bus) for bus in problem.vehicle_types],
        **written_settings(problem).entries(),
        **({"measured_days": list(problem.measured_days)} if problem.measured_days else {}),
        **({"routes": routes} if routes else {}),
        **({"tariff": tariff_entry(problem.tariff)} if problem.tariff else {}),
    }
