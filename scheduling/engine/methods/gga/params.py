"""Names and defaults follow table 4.30 of the thesis, with a smaller population."""

from pydantic import Field

from scheduling.engine.methods.params import Params, Threads


class GgaParams(Params):
    pop_size: int = Field(30, ge=2, le=2000, title="Population", description="Schedules in the population.")
    mut_num: int = Field(
        10,
        ge=0,
        le=10_000,
        title="Mutation chances",
        description="Chances of a sequence exchange, for each block of a child.",
    )
    mut_prob: float = Field(
        0.5,
        ge=0,
        le=1,
        title="Mutation probability",
        description="Probability that each chance of an exchange is taken.",
    )
    inv_num: int = Field(
        10,
        ge=0,
        le=10_000,
        title="Inversion chances",
        description="Chances to swap the positions of two blocks in a child.",
    )
    inv_prob: float = Field(
        0.8,
        ge=0,
        le=1,
        title="Inversion probability",
        description="Probability that each chance of a swap is taken.",
    )
    squeeze: int = Field(
        600,
        ge=0,
        le=100_000,
        title="Squeeze",
        description="Moves for each trip and generation spent on taking a bus out of the best schedule. 0 is off.",
    )
    max_stall: int = Field(
        200, ge=1, title="Patience", description="Stop after this many generations without a fitter schedule."
    )
    max_iterations: int | None = Field(
        None,
        ge=0,
        title="Generations",
        description="Stop after this many generations. With a seed, this reproduces a run.",
    )
    threads: Threads = None
