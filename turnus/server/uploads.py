"""Answers an upload that the disk has no room for. Waitress, which spools it to a file, would drop the connection."""

import logging
from contextlib import suppress
from typing import Any

from waitress.buffers import OverflowableBuffer
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.utilities import Error

from turnus.base.full_disk import disk_trouble
from turnus.outages import full_disk_response

logger = logging.getLogger(__name__)


class _Spool(OverflowableBuffer):
    """Once the disk is full it discards the body, since a browser reads no answer until it has sent it all."""

    trouble: str | None = None

    def append(self, data: bytes) -> None:
        if self.trouble:
            return
        try:
            super().append(data)
        except OSError as error:
            self.trouble = disk_trouble(error)
            if not self.trouble:
                raise
            logger.error("Could not keep an upload in the folder for temporary files, as %s", self.trouble)
            with suppress(OSError):
                self.close()
            self.buf = None


class _NoRoomError(Error):
    def __init__(self, path: str, trouble: str) -> None:
        super().__init__(trouble)
        self._path = path

    def to_response(self, ident: str | None = None) -> tuple[str, list[tuple[str, str]], bytes]:
        response = full_disk_response(self._path, self.body)
        return f"{response.status_code} {response.reason_phrase}", list(response.items()), response.content


class _Parser(HTTPRequestParser):
    error: Any

    def parse_header(self, header_plus: bytes) -> None:
        super().parse_header(header_plus)
        if self.body_rcv is not None:
            self.body_rcv.buf = _Spool(self.adj.inbuf_overflow)

    def received(self, data: bytes) -> int:
        consumed: int = super().received(data)
        if self.completed and self.body_rcv is not None and self.body_rcv.buf.trouble:
            self.error = self.error or _NoRoomError(self.path, self.body_rcv.buf.trouble)
        return consumed


class Channel(HTTPChannel):
    """A client's connection, on which an upload that finds no room gets a 507."""

    parser_class = _Parser
