"""Depots and chargers, as a planner lists them."""

from dataclasses import dataclass
from typing import Literal

SiteKind = Literal["depot", "charger"]


@dataclass(frozen=True)
class Site:
    """It stands at a stop, at coordinates, or both. Only a charger has plugs and power."""

    name: str
    kind: SiteKind
    stop_id: str = ""
    lat: float | None = None
    lon: float | None = None
    plugs: int | None = None
    power_kw: float | None = None  # of each plug


@dataclass(frozen=True)
class SiteList:
    sites: tuple[Site, ...]
    warnings: tuple[str, ...] = ()
