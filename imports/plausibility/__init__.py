"""Checks of a feed for what parses but cannot be true. Each records a `Doubt` in the import report. No Django here."""
