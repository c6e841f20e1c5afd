"""Measured running times: what each trip took on each day."""
