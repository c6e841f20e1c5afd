"""The audit: which of today's blocks can go electric as they are."""
