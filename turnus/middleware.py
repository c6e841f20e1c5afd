"""What holds for every request: who sent it, what its page may load, and how long it waits for the database."""

from contextlib import suppress
from ipaddress import ip_address

from django.conf import settings
from django.core.exceptions import MiddlewareNotUsed
from django.db import connections
from django.http import HttpRequest, HttpResponse

from turnus.base.handlers import Handler as Handler

POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)


def content_security_policy(get_response: Handler) -> Handler:
    """Pages load nothing from other hosts and run no inline script or style."""

    def add_policy(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        return response

    return add_policy


def database_watchdog(get_response: Handler) -> Handler:
    """A request fails, and gives its thread back, if PostgreSQL falls silent in the middle of it."""
    if connections["default"].vendor != "postgresql":
        raise MiddlewareNotUsed
    from turnus.postgresql.watchdog import Watchdog

    watchdog = Watchdog()

    def watch(request: HttpRequest) -> HttpResponse:
        with watchdog.watching(connections["default"]):
            return get_response(request)

    return watch


def behind_proxies(get_response: Handler) -> Handler:
    """Take the client's address from the proxies in front, if the administrator says that there are any.

    Each proxy appends to X-Forwarded-For, so only that many entries from the right are not the client's own claim.
    The WSGI server must pass the header on: for waitress, `clear_untrusted_proxy_headers=False`.
    """

    def unwrap(request: HttpRequest) -> HttpResponse:
        if settings.TURNUS_PROXIES:
            with suppress(IndexError, ValueError):
                client = request.META.get("HTTP_X_FORWARDED_FOR", "").split(",")[-settings.TURNUS_PROXIES]
                request.META["REMOTE_ADDR"] = str(ip_address(_without_port(client.strip())))
        if settings.SECURE_SSL_REDIRECT:  # a proxy that does not name the scheme would be redirected for ever
            request.META.setdefault("HTTP_X_FORWARDED_PROTO", "https")
        return get_response(request)

    return unwrap


def _without_port(address: str) -> str:
    if address.startswith("["):
        return address[1:].partition("]")[0]
    return address.partition(":")[0] if address.count(":") == 1 else address
