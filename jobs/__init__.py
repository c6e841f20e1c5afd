"""The life cycle of every job, whether an import or a run: queue, claim, heartbeat and recovery.

A job's row is the truth. The broker only wakes a worker, so a message may be lost or delivered twice.
"""

from turnus.base import released as released  # old import paths work from here on
