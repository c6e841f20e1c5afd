"""`turnus serve` and `turnus worker`: prepare, start the workers, and keep them alive until told to stop."""

import hashlib
import signal
import socket
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import NoReturn

import django
from django.conf import settings
from django.urls import reverse
from waitress import create_server

from scheduling.engine.execution.kernel_groups import USUAL
from turnus.base.compiling import Compilation
from turnus.base.cores import available_cores
from turnus.base.home import home_folder
from turnus.base.limits import MAX_REQUEST_MB, MB
from turnus.server.listening import listen, names_for
from turnus.server.occupancy import occupying
from turnus.server.preparing import migrate, open_queues, require_a_server, wait_for_migrations
from turnus.server.supervisor import Supervised, worker

WEB_THREADS = 8
WATCH_SECONDS = 0.25


def run_server(host: str, port: int, solvers: int, importers: int) -> None:
    with _until_stopped() as cleanup:
        listener = cleanup.enter_context(listen(host, port))
        _start_compiling(cleanup, solvers)
        django.setup()
        from operators.first_run import first_run_notice

        cleanup.enter_context(occupying("serve"))
        migrate()
        workers = _start_workers(cleanup, solvers, importers)
        url = _serve_pages(listener, host)
        notice = first_run_notice(url)
        print(f"Turnus is running at {url}\n{notice}Its data is in {home_folder()}. Ctrl-C stops it.", flush=True)
        _supervise(workers)


def run_workers(solvers: int, importers: int) -> None:
    with _until_stopped() as cleanup:
        django.setup()
        require_a_server()
        _start_compiling(cleanup, solvers)
        cleanup.enter_context(occupying("worker"))
        wait_for_migrations()
        workers = _start_workers(cleanup, solvers, importers)
        print(f"Turnus is working, with solvers: {solvers}, importers: {importers}. Ctrl-C stops it.", flush=True)
        _supervise(workers)


@contextmanager
def _until_stopped() -> Iterator[ExitStack]:
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and not (name == "SIGHUP" and _is_ignored(signal.SIGHUP)):  # as by nohup
            signal.signal(getattr(signal, name), signal.default_int_handler)
    try:
        with ExitStack() as cleanup:
            yield cleanup
    except KeyboardInterrupt:
        print("Turnus has stopped.")


def _is_ignored(number: int) -> bool:
    return signal.getsignal(number) == signal.SIG_IGN


def _start_compiling(cleanup: ExitStack, solvers: int) -> None:
    """Compiles what a first run will need while its planner is still signing up."""
    if solvers:
        cleanup.enter_context(Compilation(USUAL, helpers=min(available_cores(), len(USUAL))))


def _start_workers(cleanup: ExitStack, solvers: int, importers: int) -> list[Supervised]:
    """Their names differ between data folders on one host."""
    open_queues()
    installation = hashlib.sha256(bytes(home_folder())).hexdigest()[:8]
    workers = [
        worker(queue, f"{queue}-{number + 1}.{installation}")
        for queue, count in (("imports", importers), ("solves", solvers))
        for number in range(count)
    ]
    for each in workers:
        cleanup.callback(each.stop)
        each.keep_alive()
    return workers


def _supervise(workers: list[Supervised]) -> NoReturn:
    while True:
        time.sleep(WATCH_SECONDS)
        for each in workers:
            each.keep_alive()


def _serve_pages(listener: socket.socket, host: str) -> str:
    """Serve from a background thread, and give the address to visit."""
    from turnus.server.uploads import Channel
    from turnus.wsgi import application

    names = names_for(host)
    settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, *names]
    url = f"http://{names[0]}:{listener.getsockname()[1]}{reverse('home')}"  # this also loads the views
    server = create_server(
        application,
        sockets=[listener.dup()],
        threads=WEB_THREADS,
        ident="Turnus",
        max_request_body_size=MAX_REQUEST_MB * MB,
        outbuf_overflow=sys.maxsize,  # an answer is in memory already, and must not need room on the disk
        clear_untrusted_proxy_headers=False,  # the middleware decides which of them to trust
    )
    server.channel_class = Channel
    threading.Thread(target=server.run, name="web", daemon=True).start()
    return url
