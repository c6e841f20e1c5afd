"""What the user is told when an import fails through no fault of the file."""

from jobs.liveness import MAX_ATTEMPTS

UNEXPECTED = "Turnus met an error of its own while reading this file. The server's log has the details."
GAVE_UP = f"The worker stopped {MAX_ATTEMPTS} times while reading this file. It may have run out of memory."
