"""A study as a chart and as files. None of it needs a database."""
