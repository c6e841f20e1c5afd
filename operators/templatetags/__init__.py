"""Filters for the pages that show what an operator owns."""
