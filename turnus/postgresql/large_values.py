"""Sends large binary values beside their statement, and not inside it.

Django writes each value into the SQL, a binary one as hex, and PostgreSQL cannot parse a literal of 512 MB.
"""

from collections.abc import Callable
from typing import Any

import psycopg

from turnus.base.limits import MB

LARGEST_LITERAL_BYTES = MB


def bind_large_values(execute: Callable[..., Any], sql: str, params: Any, many: bool, context: dict[str, Any]) -> Any:
    """Executes a statement, on a cursor that binds on the server if one of its values is large."""
    if many:
        params = list(params)
    rows = params if many else [params or ()]
    if any(_is_large(value) for row in rows for value in row):
        wrapper = context["cursor"]
        wrapper.cursor.close()
        wrapper.cursor = psycopg.Cursor(context["connection"].connection)
    return execute(sql, params, many, context)


def _is_large(value: object) -> bool:
    return isinstance(value, psycopg.Binary) and len(value.obj) > LARGEST_LITERAL_BYTES
