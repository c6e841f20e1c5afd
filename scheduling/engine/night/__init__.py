"""Depot charging for a finished schedule, timed together with the day's at least cost. See docs/plan-the-night.md."""
