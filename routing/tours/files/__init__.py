"""Readers of the benchmark files of the orienteering literature."""
