"""Writing a backup, while the server may be running."""

import json
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import metadata
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db import connection
from django.db.models import Model
from django.utils import timezone

from turnus.backup.cells import rows_at_once, write_cell
from turnus.backup.manifest import MANIFEST, Manifest, Table
from turnus.backup.schema import applied_migrations, columns_of, connect, tables_after
from turnus.base.errors import InputError
from turnus.base.full_disk import why_unwritten


def write_backup(path: Path) -> Manifest:
    """The file appears whole or not at all, and only its owner can read it."""
    if path.exists():
        raise InputError("this exists already; choose another name", file=str(path))
    connect()
    if not applied_migrations():
        raise InputError("the database is empty, so there is nothing to back up; check TURNUS_HOME and DATABASE_URL")
    try:
        with tempfile.TemporaryDirectory(prefix=".turnus-backup-", dir=path.parent) as scratch:
            draft = Path(scratch, "backup")
            draft.touch(mode=0o600)
            with draft.open("wb") as file:
                with ZipFile(file, "w", ZIP_DEFLATED) as archive, _snapshot():
                    manifest = _write_all(archive, Path(scratch))
                file.flush()
                os.fsync(file.fileno())
            draft.rename(path)
    except OSError as error:
        raise InputError(f"cannot write the backup ({why_unwritten(error)})", file=str(path)) from error
    return manifest


def write_safety_backup(occasion: str) -> Path:
    """A backup in the data folder, ahead of something that cannot be undone."""
    folder: Path = settings.TURNUS_HOME / "backups"
    folder.mkdir(mode=0o700, exist_ok=True)
    path = folder / f"{timezone.now():%Y%m%d-%H%M%S-%f}-before-{occasion}.zip"
    write_backup(path)
    return path


@contextmanager
def _snapshot() -> Iterator[None]:
    """All reads see one moment, and hold up no writer, as `atomic` would on SQLite."""
    with connection.cursor() as cursor:
        cursor.execute("BEGIN" if connection.vendor == "sqlite" else "BEGIN ISOLATION LEVEL REPEATABLE READ")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _write_all(archive: ZipFile, scratch: Path) -> Manifest:
    migrations = applied_migrations()
    manifest = Manifest(
        turnus=metadata.version("turnus"),
        migrations=migrations,
        tables={name: _write_table(model, archive, scratch) for name, model in tables_after(migrations).items()},
        secret_key=None if os.environ.get("TURNUS_SECRET_KEY") else settings.SECRET_KEY,
    )
    archive.writestr(MANIFEST, manifest.model_dump_json(indent=1))
    return manifest


def _write_table(model: type[Model], archive: ZipFile, scratch: Path) -> Table:
    fields = columns_of(model)
    table = Table(columns=[field.attname for field in fields], rows=0)
    rows = model._base_manager.order_by("pk").values_list(*table.columns)
    # A zip takes one member at a time, and the binary cells go in first.
    with tempfile.TemporaryFile(dir=scratch) as lines:
        for row in rows.iterator(rows_at_once(fields)):
            cells = [write_cell(value, field, archive) for value, field in zip(row, fields, strict=True)]
            lines.write(json.dumps(cells, separators=(",", ":")).encode() + b"\n")
            table.rows += 1
        lines.seek(0)
        with archive.open(f"tables/{model._meta.db_table}.jsonl", "w", force_zip64=True) as member:
            shutil.copyfileobj(lines, member)
    return table
