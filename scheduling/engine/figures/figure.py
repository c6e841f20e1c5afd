"""What the list of figures says about each figure."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Flag, auto
from typing import TYPE_CHECKING, Any

from turnus.base.distances import KILOMETRES, distance

if TYPE_CHECKING:
    from scheduling.engine.result import Result

ALWAYS = ...  # as a figure's default: every result and every stored run has this key
ABSENT = "–"


class Use(Flag):
    SUMMARY = auto()  # summary.json, and the API's result
    STORED = auto()  # kept with a run: comparison.csv, and the API's comparison
    # Also a row of the comparison table and the workbook, and a tile of the report and the run's page.
    # Without it, a figure is shown only where a layout names it.
    LISTED = auto()


@dataclass(frozen=True)
class Figure:
    key: str
    label: str
    compute: Callable[["Result"], Any]  # returns None if the result lacks the figure
    kind: Any = float
    unit: str = ""
    unit_key: str = ""  # for money: the key of the stored figure that holds the currency
    decimals: int = 0  # as shown to people
    summary_decimals: int = 3
    description: str | None = None  # for the API's reference
    default: Any = None  # for a run that was stored without it
    use: Use = Use.SUMMARY | Use.STORED | Use.LISTED

    def __post_init__(self) -> None:
        if Use.LISTED in self.use and Use.STORED not in self.use:
            raise ValueError(f"the figure {self.key} is listed, so it must be stored")

    def unit_in(self, values: Mapping[str, Any]) -> str:
        """Returns its unit in the run that has these figures."""
        return (values[self.unit_key] or "") if self.unit_key else self.unit

    def text(self, values: Mapping[str, Any], decimals: int | None = None) -> str:
        """Returns its value among a run's figures with its unit, such as `1,234 km`, or a dash if it is absent."""
        value = values[self.key]
        unit = "" if value is None else self.unit_in(values)
        return figure_text(value, unit, self.decimals if decimals is None else decimals)


def figure_text(value: Any, unit: str, decimals: int) -> str:
    """Returns a figure's value with its unit, or a dash for None."""
    if value is None:
        return ABSENT
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, str):
        return value
    if unit == KILOMETRES.symbol:
        return distance(value, decimals)
    number = f"{value:z,.{decimals}f}"
    return f"{number}%" if unit == "%" else f"{number} {unit}".rstrip()
