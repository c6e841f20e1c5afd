"""The server's address."""

import errno
import socket
from ipaddress import ip_address

import psutil

from turnus.base.errors import InputError


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise InputError(f"port {port} is already in use; choose another with --port") from error
        raise InputError(f"cannot listen on {host}, port {port}: {error.strerror}") from error


def names_for(host: str) -> list[str]:
    """What a browser may call a server that listens on this host, the most likely first."""
    try:
        everywhere = ip_address(host).is_unspecified
    except ValueError:
        everywhere = not host
    if not everywhere:
        return [f"[{host}]" if ":" in host else host]
    addresses = [
        address.address
        for interface in psutil.net_if_addrs().values()
        for address in interface
        if address.family == socket.AF_INET
    ]
    return ["localhost", socket.gethostname(), *addresses]
