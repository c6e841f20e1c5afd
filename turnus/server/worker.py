"""One Celery worker of `turnus serve` or `turnus worker`: `python -m turnus.server.worker QUEUE NAME`."""

import logging
import os
import sys
import threading
import warnings

from turnus.base.home import home_folder
from turnus.server.locks import FileLock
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
        app.loader.import_default_modules()  # now, so that little is left to do when its turn comes
        _warm_up_in_turn()
    app.start(["--quiet", "worker", f"--queues={queue}", f"--hostname={name}@%h", *OPTIONS])


def _die_with_server() -> None:
    """The server never writes to the pipe, so the read returns when the server ends, even by SIGKILL."""
    os.read(sys.stdin.fileno(), 1)
    kill_family(os.getpid())


def _warm_up_in_turn() -> None:
    """Compile the kernels in the background, once the worker before this one has.

    So the first worker takes runs at once, and the others load its compiled code instead of competing.
    """
    from scheduling.engine.solve import warm_up

    turn = FileLock(home_folder() / "kernels.lock")
    turn.acquire(LONGEST_COMPILE_SECONDS)

    def compile_kernels() -> None:
        try:
            warm_up()
        except Exception:
            logger.exception("Could not compile the kernels ahead of the first run")
        finally:
            turn.release()

    threading.Thread(target=compile_kernels, name="warm-up", daemon=True).start()


if __name__ == "__main__":
    main(*sys.argv[1:])
