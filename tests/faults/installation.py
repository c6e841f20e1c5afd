"""An installation made of real processes, and a console into its database."""

import os
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, suppress
from multiprocessing import get_context

import django
import psutil
import requests

from tests.live_server import HOME_NAME, serving, wait_until

PATIENCE_SECONDS = 400  # the first solve on a machine compiles the kernels
QUICK_RECOVERY = {"TURNUS_SILENCE_SECONDS": "6", "TURNUS_RESEND_SECONDS": "3", "TURNUS_VISIBILITY_SECONDS": "1"}


def eventually(condition):
    return wait_until(condition, PATIENCE_SECONDS)


def _set_up_django(environment):
    os.environ.update(environment, DJANGO_SETTINGS_MODULE="turnus.settings")
    django.setup()


class Installation(ExitStack):
    """Leaving it ends every process that it started."""

    def __init__(self, folder, **variables):
        super().__init__()
        self.folder, self.home = folder, folder / HOME_NAME
        self.variables = QUICK_RECOVERY | variables | {"TURNUS_HOME": str(self.home)}
        self.server, self.hosts = None, []
        # This process's Django is bound to the test database, so the installation's is reached from another.
        console = ProcessPoolExecutor(1, get_context("spawn"), _set_up_django, [self.variables])
        self._console = self.enter_context(console)

    def do(self, action, *arguments, **options):
        """Calls one of `tests.faults.actions` inside the installation."""
        return self._console.submit(action, *arguments, **options).result(PATIENCE_SECONDS)

    def turnus(self, *arguments):
        command = [sys.executable, "-m", "turnus", *map(str, arguments)]
        environment = os.environ | self.variables
        return subprocess.run(command, env=environment, capture_output=True, text=True, timeout=PATIENCE_SECONDS)

    def serve(self, *options):
        self.server = self.enter_context(serving(self.folder, *options, **self.variables))

    def add_host(self, *options):
        """`turnus worker`, with a data folder that nothing else uses."""
        name = f"host-{len(self.hosts)}"
        environment = os.environ | self.variables | {"TURNUS_HOME": str(self.folder / name)}
        with (self.folder / f"{name}.log").open("w") as log:
            command = [sys.executable, "-m", "turnus", "worker", *options]
            host = self.enter_context(subprocess.Popen(command, env=environment, stdout=log, stderr=log))
        self.callback(host.terminate)
        self.hosts.append(host)
        return host

    def workers(self, queue):
        found = []
        for parent in (self.server.process, *self.hosts):
            if parent.poll() is None:
                for child in psutil.Process(parent.pid).children():
                    with suppress(psutil.Error):
                        found += [child] * (queue in child.cmdline())
        return found

    def client(self, team):
        """Speaks to the pages and to the API as the team's owner."""
        client = requests.Session()
        client.trust_env = False  # no proxy
        client.headers.update({"Authorization": f"Bearer {team.token}", "X-CSRFToken": "c" * 32})
        client.cookies.update({"sessionid": team.session, "csrftoken": "c" * 32})
        return client

    @property
    def logs(self):
        return "\n".join(f"{path.name}:\n{path.read_text()}" for path in sorted(self.folder.glob("*.log")))
