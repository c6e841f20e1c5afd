"""The Django project, the `turnus` command, and the few helpers that every package shares."""
