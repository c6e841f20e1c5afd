"""Keys of a problem file that are nearly known ones. The format ignores unknown keys, so a slip drops a rule."""

from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel

from scheduling.engine.model import asset_schemas as assets
from scheduling.engine.model.problem_schema import PlaceSchema, ProblemSchema, TripSchema
from turnus.base.text.near_names import nearest_name

_LISTS: dict[str, type[BaseModel]] = {
    "places": PlaceSchema,
    "trips": TripSchema,
    "depots": assets.DepotSchema,
    "chargers": assets.ChargerSchema,
    "vehicle_types": assets.VehicleTypeSchema,
    "routes": assets.RouteSchema,
}
_KEYS_COMPARED = 200


def key_warnings(document: dict[str, Any], file: str) -> Iterator[str]:
    """Yields a warning for each such key of a document that is a valid problem."""
    parts = [(f" of {key}", schema, document.get(key, ())) for key, schema in _LISTS.items()]
    parts.insert(0, ("", ProblemSchema, [document]))
    parts.append((" of tariff", assets.TariffSchema, [document.get("tariff") or {}]))
    for where, schema, entries in parts:
        known = {field.alias or name: () for name, field in schema.model_fields.items()}
        unknown = {key: entry for entry in entries for key in entry if key not in known}
        for key, entry in [*unknown.items()][:_KEYS_COMPARED]:
            if (meant := nearest_name(key, known)) and meant not in entry:
                yield f"{file}: the key {key!r}{where} is not read, so what it says is left out; did you mean {meant}?"
