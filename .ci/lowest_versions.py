"""Starts the server on the installed libraries, and fails unless it answers. `make check-lowest` runs this."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from importlib import metadata
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

from packaging.requirements import Requirement

START_SECONDS = 120  # nothing has bytecode yet, and other steps share the cores
PAGES = {"/healthz": b"ok", "/api/v1/openapi.json": b'"paths"'}
BROKER_LIBRARIES = ("redis", "sqlalchemy")


def check_broker_libraries() -> None:
    """Kombu states their ranges only in its extras, which Turnus does not install, since they pin other packages."""
    for needed in map(Requirement, metadata.requires("kombu") or ()):
        if needed.name in BROKER_LIBRARIES and (version := metadata.version(needed.name)) not in needed.specifier:
            sys.exit(f"kombu {metadata.version('kombu')} needs {needed.name}{needed.specifier}, not {version}.")


def check_server(home: str) -> None:
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    # Another version of Numba would overwrite the user's compiled kernels.
    settings = {"TURNUS_HOME": home, "NUMBA_CACHE_DIR": f"{home}/kernels"}
    inherited = {name: value for name, value in os.environ.items() if name not in ("DATABASE_URL", "REDIS_URL")}
    command = [str(Path(sys.executable).with_name("turnus")), "serve", "--no-workers", "--port", str(port)]
    with subprocess.Popen(command, env=inherited | settings, cwd=home, stdout=subprocess.DEVNULL) as server:
        try:
            due = time.monotonic() + START_SECONDS
            for path, expected in PAGES.items():
                if expected not in fetch(f"http://127.0.0.1:{port}{path}", server, due):
                    sys.exit(f"The answer of {path} lacks {expected.decode()}.")
        finally:
            server.kill()


def fetch(url: str, server: "subprocess.Popen[bytes]", due: float) -> bytes:
    """Returns the page, and waits for the server to listen first."""
    while server.poll() is None and (seconds := due - time.monotonic()) > 0:
        try:
            with build_opener(ProxyHandler({})).open(url, timeout=seconds) as response:
                return response.read()
        except OSError as error:
            if not isinstance(getattr(error, "reason", None), ConnectionRefusedError):
                sys.exit(f"{url} failed on the lowest versions: {error}")
            time.sleep(0.2)
    sys.exit(f"On the lowest versions, the server ended or did not listen within {START_SECONDS} s.")


if __name__ == "__main__":
    check_broker_libraries()
    with tempfile.TemporaryDirectory() as folder:
        check_server(folder)
    print("The server answers on the lowest versions.")
