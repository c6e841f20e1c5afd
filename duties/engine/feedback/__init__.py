"""Plans the duties of a schedule, and can swap the tails of its blocks to suit them. See docs/duty-feedback.md."""

from duties.engine.feedback.day import PlannedDuties
from duties.engine.feedback.planning import plan_duties
from duties.engine.feedback.saving import JointCost, Saving

__all__ = ["JointCost", "PlannedDuties", "Saving", "plan_duties"]
