"""Replays a night against the rules in docs/plan-the-night.md. It shares no code with the planner."""

from scheduling.engine.night.plan import Night
from scheduling.engine.night.verify.buses import bus_faults
from scheduling.engine.night.verify.sites import bill_faults, plug_faults, power_faults
from scheduling.engine.problem import Problem
from scheduling.engine.schedule import Schedule


def verify_night(problem: Problem, schedule: Schedule, night: Night) -> list[str]:
    """Every breach, for a schedule that is itself verified, on the plugs and the grid that the night says it uses."""
    return list(bus_faults(problem, schedule, night)) or [
        *plug_faults(problem, night),
        *power_faults(problem, night),
        *bill_faults(problem, night),
    ]
