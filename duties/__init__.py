"""Drivers' duties: the blocks of a schedule, cut into legal shifts."""
