"""Prices a finished schedule and today's blocks, and replays measured days. docs/formats.md has the definitions."""

from scheduling.engine.day_cost.costing import Costing, costing_of
from scheduling.engine.day_cost.lateness import LATE_SECONDS, RunningTimes
from scheduling.engine.day_cost.pricing import DayCost, late_percent, price_schedule
from scheduling.engine.day_cost.tally import Tally
from scheduling.engine.day_cost.today import price_todays_blocks, why_today_is_unpriced

__all__ = [
    "LATE_SECONDS",
    "Costing",
    "DayCost",
    "RunningTimes",
    "Tally",
    "costing_of",
    "late_percent",
    "price_schedule",
    "price_todays_blocks",
    "why_today_is_unpriced",
]
