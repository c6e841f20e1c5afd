"""The pricing strategies and their limits are named as in section 4.4 of the thesis."""

from typing import Literal

from pydantic import Field

from scheduling.engine.methods.params import WarmStartParams


class ColgenParams(WarmStartParams):
    pricing: Literal["labelling", "sp-mod", "yen", "yenm", "tyenm", "tyenmd1", "tyenmd2"] = Field(
        "labelling",
        title="Pricing",
        description="How new blocks are found. Labelling is the quickest, and the other six are the thesis's.",
    )
    k_max: int = Field(
        300,
        ge=1,
        le=100_000,
        title="Shortest paths",
        description="Paths that the Yen strategies try in search of one that a battery can run.",
    )
    d_max: int = Field(
        5,
        ge=1,
        le=1000,
        title="Dropped trips",
        description="Trips that tyenmd1 and tyenmd2 may drop from a path to make time for charging.",
    )
