"""The settings that follow from TURNUS_URL."""

import os
import subprocess
import sys

import pytest

from turnus.base.errors import InputError
from turnus.security import mail_server, proxy_count, public_url


def check_deploy(home, **environment):
    command = [sys.executable, "-m", "turnus", "manage", "check", "--deploy", "--fail-level=WARNING"]
    environment = {**os.environ, "TURNUS_HOME": str(home), **environment}
    return subprocess.run(command, env=environment, capture_output=True, text=True)


@pytest.mark.slow
def test_django_s_deployment_check_is_clean_behind_https_and_only_there(tmp_path):
    behind_https = check_deploy(tmp_path, TURNUS_URL="https://turnus.example")
    assert "no issues (0 silenced)" in behind_https.stdout, behind_https.stderr
    assert "SESSION_COOKIE_SECURE" in check_deploy(tmp_path, TURNUS_URL="http://turnus.example").stderr


def test_behind_https_only_what_the_proxy_calls_plain_is_redirected(client, operator, settings):
    settings.SECURE_SSL_REDIRECT, settings.SECURE_PROXY_SSL_HEADER = True, ("HTTP_X_FORWARDED_PROTO", "https")
    assert client.get("/login/").status_code == 200
    assert client.get("/login/", headers={"X-Forwarded-Proto": "http"}).url == "https://testserver/login/"


@pytest.mark.parametrize(
    ("text", "origin"),
    [("https://Turnus.example:443/", "https://turnus.example"), ("http://[::1]:8000", "http://[::1]:8000"), ("", "")],
)
def test_the_public_address_becomes_the_origin_that_browsers_send(text, origin):
    assert public_url(text) == origin


@pytest.mark.parametrize("text", ["turnus.example", "https://turnus.example/buses", "https://turnus.example:x"])
def test_a_public_address_that_cannot_work_is_refused(text):
    with pytest.raises(InputError, match="TURNUS_URL"):
        public_url(text)


def test_https_implies_one_proxy():
    assert [proxy_count("", False), proxy_count("", True), proxy_count("0", True)] == [0, 1, 0]
    with pytest.raises(InputError, match="TURNUS_PROXIES"):
        proxy_count("nginx", True)


def test_a_mail_server_needs_the_public_address():
    url = "smtp+tls://ada:p%40ss@mail.example:587"
    mail = mail_server(url, "https://turnus.example")
    assert (mail["EMAIL_HOST"], mail["EMAIL_HOST_PASSWORD"], mail["EMAIL_USE_TLS"]) == ("mail.example", "p@ss", True)
    with pytest.raises(InputError, match="needs TURNUS_URL"):
        mail_server(url, "")
