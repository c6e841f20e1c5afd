"""The body of every run's task."""

import logging
from collections.abc import Callable

from jobs.attempt import Attempt, RunT
from jobs.liveness import CONNECTION_ERRORS, heartbeat
from turnus.base.errors import InputError

UNEXPECTED = "Turnus met an error of its own. The server's log has the details."
OUT_OF_MEMORY = "The worker ran out of memory. Try a smaller problem or another method."

logger = logging.getLogger(__name__)


def execute(model: type[RunT], run_id: int, work: Callable[[Attempt[RunT]], None]) -> None:
    """Claims the run, does the work, and records how it ended. A second delivery does nothing."""
    attempt = Attempt.claim(model, run_id)
    if attempt is None:
        return
    try:
        with heartbeat(attempt.update):
            work(attempt)
    except InputError as error:
        attempt.finish(str(error))
    except CONNECTION_ERRORS:
        raise  # no fault of the run's, so recovery queues it again
    except MemoryError:
        attempt.finish(OUT_OF_MEMORY)
    except Exception:
        logger.exception("%s %s failed", model.__name__, run_id)
        attempt.finish(UNEXPECTED)
    else:
        attempt.finish()
