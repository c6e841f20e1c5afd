"""Replays duties against the rules in docs/duty-rules.md. It shares no code with the methods."""

from duties.engine.verify.breach import Breach, IllegalPlanError, Rule
from duties.engine.verify.duty_check import DutyCheck, check_duty
from duties.engine.verify.duty_types import cap_breaches
from duties.engine.verify.plan_check import result_of, verify

__all__ = ["Breach", "DutyCheck", "IllegalPlanError", "Rule", "cap_breaches", "check_duty", "result_of", "verify"]
