"""A column's value, to and from JSON, with nothing rounded. Binary values are zip members of their own."""

from datetime import timedelta
from typing import Any
from zipfile import ZIP_STORED, ZipFile

from django.db import connection
from django.db.models import BinaryField, Field, JSONField
from django.utils.duration import duration_iso_string


def write_cell(value: Any, field: Field, archive: ZipFile) -> Any:
    if value is None or isinstance(field, JSONField) or isinstance(value, str | int | float):
        return value
    if isinstance(field, BinaryField):
        member = f"files/{len(archive.filelist)}"
        archive.writestr(member, bytes(value), ZIP_STORED)  # feeds and problems are compressed already
        return member
    return duration_iso_string(value) if isinstance(value, timedelta) else str(value)


def read_cell(cell: Any, field: Field, archive: ZipFile) -> Any:
    """As the database's driver takes it."""
    if cell is None and field.null:
        return None
    value = archive.read(cell) if isinstance(field, BinaryField) else field.to_python(cell)
    return field.get_db_prep_value(value, connection)


def rows_at_once(fields: list[Field]) -> int:
    """One binary value may be a whole feed."""
    return 1 if any(isinstance(field, BinaryField) for field in fields) else 1000
