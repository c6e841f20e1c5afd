"""What a planner can ask of an audit, and the problems that have nothing to audit."""

from pydantic import Field

from scheduling.engine.methods.params import Params
from scheduling.engine.problem import Problem


class AuditParams(Params):
    patience: float = Field(
        1.0,
        gt=0,
        le=1000,
        title="Patience",
        description="Scales how long the audit tries to fit one more block on the plugs before it stops early.",
    )


def objection(problem: Problem, params: AuditParams) -> str | None:
    if not any(problem.trips.blocks):
        return (
            "there are no blocks to audit: none of these trips has a block_id in the feed's trips.txt "
            "(`block` in a problem file); choose auto, which builds the blocks itself"
        )
    if problem.bus.diesel:
        return "an audit needs an electric vehicle type, and these are all diesel"
    return None
