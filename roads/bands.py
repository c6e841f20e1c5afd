"""The times of day, and how much traffic slows a bus in each."""

from dataclasses import dataclass

from turnus.base.errors import InputError

_HOUR = 3600


@dataclass(frozen=True)
class Band:
    name: str
    title: str
    start_seconds: int  # after midnight; the band lasts until the next one starts
    speed_factor: float  # the share of a road's free speed that is left


BANDS = (
    Band("night", "Night (00:00 to 07:00)", 0, 1.0),
    Band("morning", "Morning peak (07:00 to 10:00)", 7 * _HOUR, 0.75),
    Band("midday", "Midday (10:00 to 15:00)", 10 * _HOUR, 0.85),
    Band("afternoon", "Afternoon peak (15:00 to 18:00)", 15 * _HOUR, 0.7),
    Band("evening", "Evening (18:00 to 24:00)", 18 * _HOUR, 0.9),
)
SLOWEST_BAND = min(BANDS, key=lambda band: band.speed_factor)


def band_named(name: str | None) -> Band:
    """Returns the band of this name. Without one it is the slowest, in which a deadhead is long enough all day."""
    if not name:
        return SLOWEST_BAND
    for band in BANDS:
        if band.name == name.strip().casefold():
            return band
    raise InputError(f"there is no road band {name!r}; the bands are {', '.join(band.name for band in BANDS)}")
