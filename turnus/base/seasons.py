"""Seasons: factors on a vehicle type (thesis table 4.1)."""

from dataclasses import dataclass

from turnus.base.errors import InputError


@dataclass(frozen=True)
class Season:
    name: str
    consumption_factor: float = 1.0
    battery_factor: float = 1.0


SEASONS = {season.name: season for season in (Season("spring"), Season("summer", 1.35), Season("winter", 1.35, 0.75))}


def season_named(name: str) -> Season:
    if name not in SEASONS:
        raise InputError(f"there is no season {name!r}; choose from {', '.join(SEASONS)}")
    return SEASONS[name]
