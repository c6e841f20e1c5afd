"""`max_time` and `criterion` are the thesis's, with the values that did best there."""

from typing import Literal

from pydantic import Field

from scheduling.engine.methods.milp.params import MilpParams


class ReductionParams(MilpParams):
    max_time: float = Field(
        15, ge=0, le=1440, title="Longest wait", description="Most minutes between two trips that are merged."
    )
    criterion: Literal["BCC1", "BCC2"] = Field(
        "BCC2",
        title="Criterion",
        description="Which pair is merged first: BCC1, the shortest wait, or BCC2, the farthest from a charger.",
    )
    loops: bool = Field(True, title="Merge loop routes", description="Also merge trips that end where they began.")
    max_chain: int = Field(
        4, ge=2, le=100, title="Longest chain", description="Most trips in a merged trip. The thesis has 2."
    )
    keep_diesel_fleet: bool = Field(
        True, title="Keep the diesel fleet", description="Skip any merge that would cost a bus even without batteries."
    )
