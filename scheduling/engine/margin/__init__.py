"""How much extra consumption and delay the blocks of a valid schedule tolerate. See docs/check-the-margin.md."""

from scheduling.engine.margin.tolerance import (
    LONGEST_DELAY,
    BatteryDelay,
    BlockMargin,
    ExtraConsumption,
    Measure,
    TightestTurn,
    block_margins,
    weakest_first,
)

__all__ = [
    "LONGEST_DELAY",
    "BatteryDelay",
    "BlockMargin",
    "ExtraConsumption",
    "Measure",
    "TightestTurn",
    "block_margins",
    "weakest_first",
]
