"""The settings that follow from the address at which browsers reach the server."""

from urllib.parse import urlsplit

import environ

from turnus.base.errors import InputError


def public_url(text: str) -> str:
    """$TURNUS_URL as an origin, or "" if it is not set."""
    if not text:
        return ""
    try:
        parts = urlsplit(text.strip().lower())
        port = parts.port
    except ValueError as error:
        raise InputError(f"TURNUS_URL is not an address: {error}") from error
    if parts.scheme not in ("http", "https") or not parts.hostname or parts.path.strip("/") or parts.username:
        raise InputError(f"TURNUS_URL must look like https://turnus.example.org, with no path; it is {text!r}")
    is_default_port = port == {"http": 80, "https": 443}[parts.scheme]  # which browsers leave out of an origin
    return f"{parts.scheme}://{host_of(text.strip()) if is_default_port else parts.netloc}"


def host_of(url: str) -> str:
    host = urlsplit(url).hostname or ""
    return f"[{host}]" if ":" in host else host


def proxy_count(text: str, is_https: bool) -> int:
    """$TURNUS_PROXIES. Turnus speaks plain HTTP, so an HTTPS address implies a proxy."""
    if text and not text.isdecimal():
        raise InputError(f"TURNUS_PROXIES must be the number of proxies in front of Turnus; it is {text!r}")
    return int(text or is_https)


def mail_server(url: str, site: str) -> dict[str, object]:
    """Django's EMAIL_ settings for $EMAIL_URL."""
    if not url:
        return {}
    if not site:
        raise InputError("EMAIL_URL needs TURNUS_URL too, as the address that links in emails lead to")
    if urlsplit(url).scheme not in ("smtp", "smtp+tls", "smtp+ssl"):
        raise InputError("EMAIL_URL must start with smtp://, smtp+tls:// or smtp+ssl://")
    return {name: value for name, value in environ.Env.email_url_config(url).items() if value is not None}
