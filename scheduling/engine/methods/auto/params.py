"""Everything else that `auto` needs, it derives from the problem."""

from pydantic import Field

from scheduling.engine.methods.params import Params, Threads


class AutoParams(Params):
    patience: float = Field(
        1.0,
        gt=0,
        le=1000,
        title="Patience",
        description="Scales how long the search goes on without improving before it stops early.",
    )
    threads: Threads = None
