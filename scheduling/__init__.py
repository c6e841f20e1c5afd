"""Scenarios, runs and their results, around a Django-free engine."""

from turnus.base import released as released  # old import paths work from here on
