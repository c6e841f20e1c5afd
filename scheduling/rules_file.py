"""A rules file: the optional keys of a problem file, laid over a feed's day or another problem."""

import json
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

from pydantic import BaseModel, ValidationError

from scheduling.engine.model.asset_schemas import ChargerSchema, DepotSchema
from scheduling.engine.model.problem_file import problem_from_dict, problem_to_dict
from scheduling.engine.model.problem_schema import explain, unknown_key
from scheduling.engine.model.settings import Settings
from scheduling.engine.problem import Problem
from scheduling.field_types import type_of
from scheduling.rule_schemas import WrittenRoute, WrittenTariff, WrittenVehicleType, periods_of
from turnus.base import limits
from turnus.base.errors import InputError
from turnus.base.gzipped import read_unpacked
from turnus.base.seasons import SEASONS

_LISTS = ("vehicle_types", "routes", "depots", "chargers")
_KEYS = (*_LISTS, "tariff", *Settings.model_fields)
_SITES_LISTED = 20
_Entry = dict[str, Any]


@dataclass(frozen=True)
class RulesFile:
    file: str
    given: Mapping[str, Any]
    idle_routes: frozenset[str] = frozenset()  # of the feed, with no trip in the problem; settings may name them

    def without_routes(self, idle: Collection[str]) -> Self:
        """Returns these rules less those for the `idle` routes, so that one file can serve every day of a feed."""
        given = dict(self.given)
        if "routes" in given:
            given["routes"] = [route for route in given["routes"] if str(route.get("id")) not in idle]
        return replace(self, given=given, idle_routes=frozenset(idle))

    def applied_to(self, problem: Problem, site_names: Mapping[str, str] | None = None) -> Problem:
        """`site_names` has each site's name by its id, where that is not the name of its place."""
        document = problem_to_dict(problem)
        try:
            self._amend(document, site_names or {})
        except ValueError as error:
            raise InputError(str(error), file=self.file) from None
        return problem_from_dict(document, file=self.file, idle_routes=self.idle_routes)

    def _amend(self, document: dict[str, Any], site_names: Mapping[str, str]) -> None:
        document |= _amended_settings(Settings, document, self.given)
        if self.given.get("recovery") is not None:
            for trip in document["trips"]:
                trip.pop("recovery_seconds", None)  # a trip's own time would go before the rule
        if "vehicle_types" in self.given:
            known = {bus["id"]: bus for bus in document["vehicle_types"]}
            document["vehicle_types"] = [_bus(bus, known, where) for where, bus in self._entries("vehicle_types")]
        if "routes" in self.given:
            document["routes"] = [_checked(WrittenRoute, route, where) for where, route in self._entries("routes")]
        if "tariff" in self.given:
            tariff = self.given["tariff"]
            document["tariff"] = None if tariff is None else _checked(WrittenTariff, tariff, "tariff")
        places = {place["id"]: place["name"] for place in document["places"]}
        for key, schema in (("depots", DepotSchema), ("chargers", ChargerSchema)):
            names = {site["id"]: site_names.get(site["id"], places[site["place"]]) for site in document[key]}
            for where, entry in self._entries(key):
                _check_keys(entry, ["name", *(name for name in schema.model_fields if name != "place")], where)
                site = _site_meant(entry, document[key], names, where)
                site |= _checked(schema, site | _changes(entry, where), where)

    def _entries(self, key: str) -> list[tuple[str, _Entry]]:
        return [(f"{key}, entry {number}", entry) for number, entry in enumerate(self.given.get(key, ()), start=1)]


def read_rules(path: Path) -> RulesFile:
    given = typed_json(read_unpacked(path, limit_mb=limits.MAX_RULES_MB), path.name)
    try:
        if not isinstance(given, dict):
            raise ValueError(f"expected a JSON object with any of {', '.join(_KEYS[:-1])} and {_KEYS[-1]}")
        _check_keys(given, list(_KEYS), "the file")
        for key in _LISTS:
            entries = given.get(key, [])
            if not (isinstance(entries, list) and all(isinstance(entry, dict) for entry in entries)):
                raise ValueError(f"{key} must be a list of JSON objects")
    except ValueError as error:
        raise InputError(str(error), file=path.name) from None
    return RulesFile(path.name, given)


def typed_json(content: bytes, file: str) -> Any:
    """Returns the JSON of a file that people edit, in which a key that is given twice is a mistake."""
    try:
        return json.loads(content, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(f"not valid JSON: {error.msg}", file=file, row=error.lineno) from None
    except UnicodeDecodeError:
        raise InputError("not a JSON file in UTF-8 or UTF-16", file=file) from None
    except RecursionError:
        raise InputError("is nested too deeply", file=file) from None
    except ValueError as error:
        raise InputError(str(error), file=file) from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> _Entry:
    for key, count in Counter(key for key, _ in pairs).items():
        if count > 1:
            raise ValueError(f"the key {key!r} is given twice in one object")
    return dict(pairs)


def _check_keys(entry: _Entry, known: list[str], where: str) -> None:
    for key in entry:
        if key not in known:
            raise ValueError(unknown_key(where, key, known))


def _checked(schema: type[BaseModel], entry: Any, where: str) -> _Entry:
    if isinstance(entry, dict):
        _check_keys(entry, list(schema.model_fields), where)
    try:
        return schema.model_validate(entry).model_dump(exclude_unset=True)
    except ValidationError as error:
        raise ValueError(f"{where}: {explain(error)}") from None


def _amended_settings(model: type[BaseModel], present: _Entry, given: Mapping[str, Any], where: str = "") -> _Entry:
    """Returns the settings that are given. A group keeps the present values of the keys that it leaves out."""
    amended = {name: given[name] for name in model.model_fields if name in given}
    for name, value in amended.items():
        if (group := type_of(model.model_fields[name]).group) and isinstance(value, dict):
            _check_keys(value, list(group.model_fields), where + name)
            start = present.get(name) or {}
            amended[name] = start | _amended_settings(group, start, value, f"{where}{name}, ")
    return amended


def _bus(entry: _Entry, known: Mapping[str, _Entry], where: str) -> _Entry:
    """Returns the checked entry, laid over the problem's type of the same id."""
    start = {} if entry.get("diesel") else known.get(str(entry.get("id")), {})
    bus = _checked(WrittenVehicleType, start | entry, where)
    seasons = {season.casefold(): kw for season, kw in entry.get("season_climate_kw", {}).items()}
    _check_keys(seasons, list(SEASONS), f"{where}, season_climate_kw")
    return bus


def _changes(entry: _Entry, where: str) -> _Entry:
    changes = {key: value for key, value in entry.items() if key not in ("id", "name")}
    if "opening_hours" in changes:
        try:
            changes["opening_hours"] = periods_of(changes["opening_hours"])
        except ValueError as error:
            raise ValueError(f"{where}: opening_hours: {error}") from None
    return changes


def _site_meant(entry: _Entry, sites: list[_Entry], names: Mapping[str, str], where: str) -> _Entry:
    """Returns the site with the id that the entry gives, or else the one site with that name."""
    if "id" not in entry and "name" not in entry:
        raise ValueError(f"{where} needs the id or the name of the site that it amends")
    wanted = str(entry.get("id", entry.get("name")))
    found = [site for site in sites if site["id"] == wanted]
    found = found or [site for site in sites if names[site["id"]].casefold() == wanted.strip().casefold()]
    if len(found) == 1:
        return found[0]
    listed = [f"{site['id']} ({names[site['id']]})" for site in found or sites]
    choice = ", ".join(listed[:_SITES_LISTED]) + (", ..." if len(listed) > _SITES_LISTED else "")
    cause = f"{len(found)} sites are called" if found else "none is called"
    raise ValueError(f"{where}: {cause} {wanted!r}; " + (f"choose from {choice}" if sites else "the problem has none"))
