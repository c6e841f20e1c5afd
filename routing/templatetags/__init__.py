"""Filters for the pages of service runs and tours."""
