"""Scenarios, runs and their results, around a Django-free engine."""
