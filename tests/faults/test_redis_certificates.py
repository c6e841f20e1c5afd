import shutil
import subprocess

import pytest
from kombu import Connection
from kombu.exceptions import OperationalError

from tests.faults.installation import Installation
from tests.faults.servers import Redis
from tests.live_server import free_port
from tests.shared_data import unavailable
from turnus.addresses import broker_url


@pytest.fixture(scope="module")
def tls(tmp_path_factory):
    """The port of a Redis whose certificate is signed by itself and names only 127.0.0.1, and that certificate."""
    if not shutil.which("openssl"):
        unavailable("OpenSSL is not installed")
    folder, port = tmp_path_factory.mktemp("tls"), free_port()
    request = "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=turnus"
    command = ["openssl", *request.split(), "-addext", "subjectAltName=IP:127.0.0.1"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    server = Redis(folder)
    server.start(*f"--tls-port {port} --tls-cert-file cert.pem --tls-key-file key.pem --tls-auth-clients no".split())
    yield port, folder / "cert.pem"
    server.kill()


def answers(url):
    with Connection(broker_url(url)) as broker:
        return broker.ensure_connection(max_retries=0).default_channel.client.ping()


def test_an_unknown_certificate_is_refused_unless_the_address_turns_the_check_off(tls):
    port, _ = tls
    with pytest.raises(OperationalError, match="CERTIFICATE_VERIFY_FAILED"):
        answers(f"rediss://127.0.0.1:{port}/0")
    assert answers(f"rediss://127.0.0.1:{port}/0?ssl_cert_reqs=none")


def test_a_trusted_certificate_holds_only_for_its_own_name(tls):
    port, certificate = tls
    assert answers(f"rediss://127.0.0.1:{port}/0?ssl_ca_certs={certificate}")
    with pytest.raises(OperationalError, match="mismatch"):
        answers(f"rediss://localhost:{port}/0?ssl_ca_certs={certificate}")


def test_the_server_checks_certificates(tls, tmp_path):
    with Installation(tmp_path, REDIS_URL=f"rediss://127.0.0.1:{tls[0]}/0") as site:
        code = "from turnus.server.preparing import open_queues; open_queues()"
        refused = site.turnus("manage", "shell", "--no-imports", "-c", code)
    assert (refused.returncode, "CERTIFICATE_VERIFY_FAILED" in refused.stderr) == (2, True)
