"""`turnus serve`: prepare the database, start the workers, and serve pages until told to stop."""

import hashlib
import signal
import socket
import threading
import time
from contextlib import ExitStack
from pathlib import Path

import django
from django.conf import settings
from django.core.management import call_command
from django.db import OperationalError, connection
from django.urls import reverse
from kombu.exceptions import OperationalError as BrokerError
from waitress import create_server

from turnus.errors import InputError
from turnus.home import home_folder
from turnus.server.listening import listen, names_for
from turnus.server.locks import FileLock
from turnus.server.supervisor import Supervised, worker

WEB_THREADS = 8
WATCH_SECONDS = 0.25


def run_server(host: str, port: int, solvers: int) -> None:
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and not (name == "SIGHUP" and _is_ignored(signal.SIGHUP)):  # as by nohup
            signal.signal(getattr(signal, name), signal.default_int_handler)
    try:
        with ExitStack() as cleanup:
            listener = cleanup.enter_context(listen(host, port))
            home = home_folder()
            cleanup.callback(_occupy(home).release)
            django.setup()
            _migrate()
            _open_queues()
            workers = _workers(home, solvers)
            for each in workers:
                cleanup.callback(each.stop)
                each.keep_alive()
            url = _serve_pages(listener, host)
            print(f"Turnus is running at {url}\nIts data is in {home}. Ctrl-C stops it.", flush=True)
            while True:
                time.sleep(WATCH_SECONDS)
                for each in workers:
                    each.keep_alive()
    except KeyboardInterrupt:
        print("Turnus has stopped.")


def _is_ignored(number: int) -> bool:
    return signal.getsignal(number) == signal.SIG_IGN


def _occupy(home: Path) -> FileLock:
    lock = FileLock(home / "serve.lock")
    if not lock.acquire(seconds=1):
        raise InputError(f"another turnus serve is using {home}; stop it, or set TURNUS_HOME to a new folder")
    return lock


def _migrate() -> None:
    try:
        connection.ensure_connection()
    except OperationalError as error:
        raise InputError(f"cannot open the database: {str(error).splitlines()[0]}") from error
    call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
    connection.close()


def _open_queues() -> None:
    """Create the queues before the workers could race to, and find out now if Redis is not there."""
    from turnus.celery import app

    try:
        with app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=1)
            for queue in ("imports", "solves"):
                app.amqp.queues[queue].bind(broker).declare()
    except BrokerError as error:
        raise InputError(f"cannot reach the task queue: {error}") from error


def _workers(home: Path, solvers: int) -> list[Supervised]:
    """Their names last across restarts, and differ between installations that share a host and a Redis."""
    installation = hashlib.sha256(bytes(home)).hexdigest()[:8]
    return [
        worker("imports", f"imports.{installation}"),
        *(worker("solves", f"solves-{number + 1}.{installation}") for number in range(solvers)),
    ]


def _serve_pages(listener: socket.socket, host: str) -> str:
    """Serve from a background thread, and give the address to visit."""
    from turnus.wsgi import application

    names = names_for(host)
    settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, *names]
    url = f"http://{names[0]}:{listener.getsockname()[1]}{reverse('home')}"  # this also loads the views
    server = create_server(application, sockets=[listener.dup()], threads=WEB_THREADS, ident="Turnus")
    threading.Thread(target=server.run, name="web", daemon=True).start()
    return url
