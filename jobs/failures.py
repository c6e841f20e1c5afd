"""What the user is told when a job fails through no fault of its input."""

from typing import NamedTuple

from jobs.liveness import MAX_ATTEMPTS


class FailureMessages(NamedTuple):
    """The wording for one kind of job."""

    unexpected: str
    gave_up: str
    out_of_memory: str | None = None  # without one, running out of memory is unexpected


UNEXPECTED = "Turnus met an error of its own. The server's log has the details."
GAVE_UP = f"The worker stopped {MAX_ATTEMPTS} times during this run. It may have run out of memory."
OUT_OF_MEMORY = "The worker ran out of memory. Try a smaller problem or another method."
