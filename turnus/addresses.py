"""The settings that follow from the addresses of PostgreSQL and Redis. Whatever an address states itself is kept."""

from typing import Any
from urllib.parse import parse_qs, urlsplit

from turnus.base.errors import InputError

POSTGRESQL_OPTIONS = {
    "connect_timeout": 3,
    # These end a connection to a host that has vanished within a minute, where the system would take hours.
    "keepalives_idle": 20,
    "keepalives_interval": 10,
    "keepalives_count": 3,
}
_CHECKED = ("required", "optional", "CERT_REQUIRED", "CERT_OPTIONAL")
_UNCHECKED = ("none", "CERT_NONE")


def postgresql_settings(database: dict[str, Any]) -> dict[str, Any]:
    """Returns Django's settings for the database, with Turnus's backend and timeouts."""
    return database | {"ENGINE": "turnus.postgresql", "OPTIONS": POSTGRESQL_OPTIONS | database.get("OPTIONS", {})}


def broker_url(redis_url: str) -> str:
    """Returns $REDIS_URL for Kombu, which checks no certificate unless the address says so."""
    parts = urlsplit(redis_url)
    if parts.scheme != "rediss":
        return redis_url
    stated = parse_qs(parts.query)
    check = stated.get("ssl_cert_reqs", ["required"])[-1]
    if check in _UNCHECKED:
        return redis_url
    if check not in _CHECKED:
        raise InputError(f"ssl_cert_reqs in REDIS_URL must be required or none; it is {check!r}")
    defaults = {"ssl_cert_reqs": check, "ssl_check_hostname": "true"}
    added = [f"{name}={value}" for name, value in defaults.items() if name not in stated]
    return parts._replace(query="&".join(filter(None, [parts.query, *added]))).geturl()
