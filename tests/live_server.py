"""A real `turnus serve` with its workers, and Chromium to visit it."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path

import psutil
import pytest

from tests.shared_data import unavailable

PASSWORD = "a long password"
PAGE_PATIENCE_MS = 30_000  # Playwright's own 5 s can pass while other tests have the cores
HOME_NAME = "turnus data; 100%"  # awkward, to show that nothing takes the path for a URL or a command line


@dataclass
class Server:
    process: subprocess.Popen
    port: int
    home: Path
    log_file: Path

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    @property
    def log(self):
        return self.log_file.read_text()

    def is_healthy(self):
        connection = HTTPConnection("127.0.0.1", self.port, timeout=5)
        try:
            connection.request("GET", "/healthz")
            return connection.getresponse().status == 200
        except OSError:
            return False
        finally:
            connection.close()


def wait_until(condition, seconds=90):
    """The condition's first true value. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.1)
    return value


def is_alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def serving(folder, *options, **environment):
    """Runs `turnus serve` on a free loopback port, with its data and log under the folder."""
    port, home, log_file = free_port(), folder / HOME_NAME, folder / "serve.log"
    with log_file.open("a") as log:
        process = subprocess.Popen(
            [sys.executable, "-m", "turnus", "serve", "--port", str(port), *options],
            env={**os.environ, "TURNUS_HOME": str(home), **environment},
            stdout=log,
            stderr=subprocess.STDOUT,
        )
    server = Server(process, port, home, log_file)
    try:
        wait_until(lambda: process.poll() is not None or server.is_healthy())
        assert process.poll() is None, server.log
        yield server
    finally:
        process.terminate()
        process.wait(timeout=30)


@pytest.fixture(scope="session")
def migrated_database(tmp_path_factory):
    """Migrating takes seconds, so it is done once. The fault tests start from nothing."""
    home = tmp_path_factory.mktemp("migrated")
    command = [sys.executable, "-m", "turnus", "manage", "migrate", "--skip-checks", "--verbosity=0"]
    subprocess.run(command, env={**os.environ, "TURNUS_HOME": str(home)}, check=True)
    return home / "turnus.sqlite3"


@pytest.fixture
def worker_option():
    """The option for the workers of `server`, each of which takes seconds to start. A test may override it."""
    return "--solvers=1"


@pytest.fixture
def server(tmp_path, migrated_database, worker_option):
    """A fresh installation that nobody has visited yet."""
    (tmp_path / HOME_NAME).mkdir(mode=0o700)
    shutil.copy(migrated_database, tmp_path / HOME_NAME)
    with serving(tmp_path, worker_option) as running:
        yield running
    print(running.log)  # pytest shows it when the test fails


@pytest.fixture
def page(server):
    """A Chromium page whose relative URLs lead to `server`. Script errors and CSP breaches fail the test."""
    from playwright.sync_api import expect, sync_playwright

    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if chromium is None:
        unavailable("Chromium is not installed")
    expect.set_options(timeout=PAGE_PATIENCE_MS)
    faults = []

    def note_breach(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_page(base_url=server.url, viewport={"width": 1440, "height": 900})
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", note_breach)
        yield page
        browser.close()
    assert faults == []


def sign_up(page, operator="City Transit"):
    """Makes the first visit, which ends on the new operator's overview."""
    page.goto("/")
    page.get_by_label("Operator name").fill(operator)
    page.get_by_label("Username").fill("planner")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    page.get_by_role("button", name="Create account").click()
    page.wait_for_url("**/o/*/")
