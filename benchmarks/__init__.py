"""Regenerates the figures in the docs: `python -m benchmarks --help`."""
