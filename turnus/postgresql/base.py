"""The backend's entry point, which Django finds by this module's name."""

import time
from typing import Any, ClassVar

import psycopg
from django.db.backends.postgresql import base

from turnus.postgresql.large_values import bind_large_values

REFUSE_SECONDS = 2.0


class DatabaseWrapper(base.DatabaseWrapper):
    _refuses_until: ClassVar[float] = 0.0

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.execute_wrappers.append(bind_large_values)

    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        """Connects. Just after a timeout it fails at once, so that queued requests do not each wait in turn."""
        if time.monotonic() < DatabaseWrapper._refuses_until:
            raise psycopg.errors.ConnectionTimeout("connection timeout expired a moment ago")
        try:
            return super().get_new_connection(conn_params)
        except psycopg.errors.ConnectionTimeout:
            DatabaseWrapper._refuses_until = time.monotonic() + REFUSE_SECONDS
            raise
