"""Merges trips that one bus is likely to run back to back, and solves the smaller MILP (thesis 4.3)."""
