"""PostgreSQL and Redis servers of the tests' own, on free loopback ports."""

import os
import shutil
import signal
import subprocess
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import psycopg
import redis

from tests.live_server import free_port, wait_until
from tests.shared_data import unavailable


@contextmanager
def paused(processes):
    try:
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.suspend()
        yield
    finally:
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.resume()


class Postgres:
    def __init__(self, port):
        self.port, self.process = port, None

    @contextmanager
    def paused(self):
        """The server and its sessions keep their sockets open, and answer nothing."""
        server = psutil.Process(self.process.pid)
        with paused([server]), paused(server.children()):
            yield

    def url(self, database):
        return f"postgres://turnus@127.0.0.1:{self.port}/{database}"

    def answers(self):
        with suppress(psycopg.OperationalError), psycopg.connect(self.url("postgres")):
            return True

    def new_database(self, name):
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self.url(name)


@contextmanager
def running_postgres():
    initdb = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    if initdb is None:
        unavailable("PostgreSQL is not installed")
    account = {"user": "nobody"} if os.geteuid() == 0 else {}  # it refuses to run as root
    with tempfile.TemporaryDirectory(prefix="turnus-postgres-") as folder:  # pytest's are closed to other users
        if account:
            shutil.chown(folder, **account)
        options = ["--username=turnus", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync"]
        subprocess.run([initdb, "-D", folder, *options], cwd=folder, check=True, stdout=subprocess.DEVNULL, **account)
        server = Postgres(free_port())
        options = ["-h", "127.0.0.1", "-p", str(server.port), "-k", "", "-F"]
        program = Path(initdb).resolve().with_name("postgres")
        with subprocess.Popen([program, "-D", folder, *options], cwd=folder, **account) as process:
            server.process = process
            try:
                wait_until(lambda: process.poll() is not None or server.answers())
                assert process.poll() is None
                yield server
            finally:
                process.send_signal(signal.SIGQUIT)


class Redis:
    """It saves nothing, so a restart loses every message."""

    def __init__(self, folder):
        if not shutil.which("redis-server"):
            unavailable("Redis is not installed")
        self._folder, self._port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self._port}/0"
        self.client = redis.Redis.from_url(self.url)

    def start(self, *options):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self._port), "--save", "", *options]
        self._process = subprocess.Popen(command, cwd=self._folder, stdout=subprocess.DEVNULL)
        wait_until(self._answers)

    def paused(self):
        return paused([psutil.Process(self._process.pid)])

    def kill(self):
        self._process.kill()
        self._process.wait()

    def _answers(self):
        assert self._process.poll() is None
        with suppress(redis.ConnectionError):
            return self.client.ping()
