"""How `--method audit`, the form and the API ask for an audit. It is a job of its own, and no search for a fleet."""

from scheduling.engine.audit.params import AuditParams, objection
from scheduling.engine.execution.kernel_groups import PLUG_MOVES
from scheduling.engine.methods.method import Method

AUDIT = Method(
    "audit",
    "Audit of today's blocks",
    "Keeps the feed's own blocks, and finds those that can go electric as they are. It gives no fleet size.",
    AuditParams,
    objection,
    knows_further_rules=True,
    builds_blocks=False,
    kernels=(PLUG_MOVES,),
    job="scheduling.engine.audit.job:AuditJob",
)
