"""Depots and chargers, as a planner lists them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

SiteKind = Literal["depot", "charger"]


@dataclass(frozen=True)
class Site:
    """It stands at a stop, at coordinates, or both. Only a charger has plugs and power for the day."""

    name: str
    kind: SiteKind
    stop_id: str = ""
    lat: float | None = None
    lon: float | None = None
    plugs: int | None = None
    power_kw: float | None = None  # of each plug
    # The optional keys of its entry in a problem file, a depot's plugs for the night among them.
    # Two rows that differ only in these are one site.
    rules: Mapping[str, Any] = field(default_factory=dict, compare=False)


@dataclass(frozen=True)
class SiteList:
    sites: tuple[Site, ...]
    warnings: tuple[str, ...] = ()
