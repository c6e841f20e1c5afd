"""One Celery worker of `turnus serve` or `turnus worker`: `python -m turnus.server.worker QUEUE NAME`."""

import logging
import os
import sys
import threading
import warnings

from scheduling.engine.execution.kernel_groups import USUAL
from turnus.base.compiling import Compilation, is_compiled
from turnus.base.parent_pipe import wait_for_parent_to_end
from turnus.server.processes import kill_family

LONGEST_COMPILE_SECONDS = 600
# The solo pool runs a task in this very process, where it may start threads and processes of its own.
OPTIONS = ["--pool=solo", "--concurrency=1", "--without-mingle", "--without-gossip", "--without-heartbeat"]

logger = logging.getLogger(__name__)


def main(queue: str, name: str) -> None:
    threading.Thread(target=_die_with_server, name="lifeline", daemon=True).start()
    os.environ["CELERY_SKIP_CHECKS"] = "1"  # Django's checks would load every page's modules
    warnings.filterwarnings("ignore", "You're running the worker with superuser")  # its --uid is not ours
    from turnus.celery import app

    if queue == "solves":
        app.loader.import_default_modules()  # first, since two threads that import at once can deadlock
        threading.Thread(target=_load_kernels, name="warm-up", daemon=True).start()
    app.start(["--quiet", "worker", f"--queues={queue}", f"--hostname={name}@%h", *OPTIONS])


def _die_with_server() -> None:
    """Waits for the server to end, and then kills this worker and whatever it has started."""
    wait_for_parent_to_end()
    kill_family(os.getpid())


def _load_kernels() -> None:
    """Loads the usual kernels ahead of the first run, if they are compiled. Compiling here would hold that run up."""
    groups = [group for group in USUAL if is_compiled(group)]
    try:
        Compilation(groups).load()
    except Exception:
        logger.exception("Could not load the kernels ahead of the first run")


if __name__ == "__main__":
    main(*sys.argv[1:])
