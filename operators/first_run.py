"""Who may make the first visit: somebody at this machine, or somebody who can read the server's output."""

from ipaddress import ip_address

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils.crypto import salted_hmac

from operators.services import is_set_up

PROXY_HEADERS = ("Forwarded", "Via", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-IP")


def setup_token() -> str:
    """Derived from the secret key, so that it outlasts a restart and all web servers agree on it."""
    return salted_hmac("turnus.first-run", "", algorithm="sha256").hexdigest()[:32]


def first_run_notice(url: str) -> str:
    """A line for the server at this address to print, or "" once it is set up."""
    if is_set_up():
        return ""
    link = (settings.TURNUS_URL or url.rstrip("/")) + reverse("welcome", query={"token": setup_token()})
    return f"To create the first account from another machine, open {link}\n"


def needs_token(request: HttpRequest) -> bool:
    """A proxy on this machine makes every visitor come from loopback, so any sign of one counts as remote."""
    return bool(
        settings.TURNUS_URL
        or settings.TURNUS_PROXIES
        or any(header in request.headers for header in PROXY_HEADERS)
        or request.META.get("SERVER_PROTOCOL") == "HTTP/1.0"  # as nginx speaks, and no browser
        or not _is_loopback(request.META.get("REMOTE_ADDR", ""))
        or not _is_loopback(_host_name(request))
    )


def _host_name(request: HttpRequest) -> str:
    host = request.get_host()
    return host[1:].partition("]")[0] if host.startswith("[") else host.partition(":")[0]


def _is_loopback(name: str) -> bool:
    try:
        return ip_address(name).is_loopback
    except ValueError:
        return name == "localhost"
