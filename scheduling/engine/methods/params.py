"""What the parameters of every method have in common."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

Threads = Annotated[int | None, Field(ge=1, le=256, description="Cores to use. By default, all that are free.")]


class Params(BaseModel):
    """Forms, `--param` and the docs are derived from a subclass's fields."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class WarmStartParams(Params):
    """For methods that may need long to find any schedule of their own."""

    warm_start: bool = Field(
        True, title="Warm start", description="Start from a quick heuristic schedule, and not from nothing."
    )
