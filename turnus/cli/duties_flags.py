"""The flags of `turnus duties` that only a result takes."""

from enum import StrEnum
from pathlib import Path
from typing import NamedTuple


class Export(StrEnum):
    XLSX = "xlsx"
    TODS = "tods"


class DutyFlags(NamedTuple):
    rules: str | None
    relief_points: list[str] | None
    suit_blocks: bool
    export: list[Export] | None
    feed: Path | None
