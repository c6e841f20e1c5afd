"""The life cycle that every kind of run shares: queue, claim, heartbeat, progress, cancel, recovery.

A run's row is the truth. The broker only wakes a worker, so a message may be lost or delivered twice.
"""
