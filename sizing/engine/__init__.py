"""Sizing studies without Django: many short solves, steered towards the least that a fleet needs."""
