"""Restoring a backup. It is one transaction, schema included, so one that fails changes nothing."""

import json
import zlib
from itertools import islice
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Model

from turnus.backup.cells import read_cell, rows_at_once
from turnus.backup.manifest import MANIFEST, Manifest, Table
from turnus.backup.schema import applied_migrations, columns_of, known_migrations, tables_after
from turnus.backup.write import write_safety_backup
from turnus.base.errors import InputError
from turnus.base.full_disk import disk_trouble, why_unwritten
from turnus.base.whole_files import write_whole

FILLED_BY_MIGRATING = {"auth_permission", "django_content_type"}
# What zipfile, json and the fields raise on bytes that Turnus did not write.
DAMAGE = (BadZipFile, zlib.error, EOFError, KeyError, ValueError, TypeError, RuntimeError, ValidationError)


def restore_backup(path: Path, *, replace: bool = False) -> tuple[Manifest, Path | None]:
    """Returns what was restored, and where the data that it replaced was saved, if there was any."""
    try:
        with ZipFile(path) as archive:
            manifest = _read_manifest(archive)
            saved = _save_present_data(replace)
            _replace_database(archive, manifest)
    except InputError:
        raise
    except OSError as error:
        cause = disk_trouble(error) or f"cannot read it ({error.strerror})"
        raise InputError(f"{cause}; nothing was changed", file=str(path)) from error
    except DatabaseError as error:
        cause = disk_trouble(error) or str(error).splitlines()[0]
        raise InputError(f"the database refused it ({cause}); nothing was changed", file=str(path)) from error
    except DAMAGE as error:
        cause = f"this is damaged, or no Turnus backup ({str(error).partition(chr(10))[0]}); nothing was changed"
        raise InputError(cause, file=str(path)) from error
    if manifest.secret_key:
        _restore_key(manifest.secret_key)
    return manifest, saved


def _restore_key(key: str) -> None:
    key_file = settings.TURNUS_HOME / "secret-key"
    try:
        write_whole(key_file, key.encode(), mode=0o600)
    except OSError as error:
        cause = f"cannot be written ({why_unwritten(error)}); the data is restored, but everyone must log in again"
        raise InputError(cause, file=str(key_file)) from error


def _read_manifest(archive: ZipFile) -> Manifest:
    if damaged := archive.testzip():
        raise BadZipFile(f"{damaged} fails its checksum")
    manifest = Manifest.model_validate_json(archive.read(MANIFEST))
    if not set(manifest.migrations) <= {(each.app_label, each.name) for each in known_migrations()}:
        cause = f"a later version of Turnus ({manifest.turnus}) wrote this; upgrade, and then restore it"
        raise InputError(cause, file=archive.filename)
    if not manifest.tables or manifest.tables.keys() != tables_after(manifest.migrations).keys():
        raise ValueError("its tables are not those of its version")
    return manifest


def _save_present_data(replace: bool) -> Path | None:
    tables = tables_after(applied_migrations())
    if not any(model._base_manager.exists() for name, model in tables.items() if name not in FILLED_BY_MIGRATING):
        return None
    if not replace:
        raise InputError("the database already holds data; --replace backs that up and then replaces it")
    return write_safety_backup("restoring")


def _replace_database(archive: ZipFile, manifest: Manifest) -> None:
    """Builds the tables as they were in the backup's day, fills them, and migrates them to today's."""
    # SQLite can change its schema within a transaction only if its checks were turned off before.
    with connection.constraint_checks_disabled(), transaction.atomic(), connection.cursor() as cursor:
        cascade = " CASCADE" if connection.vendor == "postgresql" else ""
        for name in [*tables_after(applied_migrations()), "django_migrations"]:
            cursor.execute(f"DROP TABLE IF EXISTS {connection.ops.quote_name(name)}{cascade}")
        _migrate(only=set(manifest.migrations))
        tables = tables_after(manifest.migrations)
        for name, model in tables.items():
            _load_table(archive, model, manifest.tables[name])
        connection.check_constraints()
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)
        _migrate(only={(each.app_label, each.name) for each in known_migrations()} - set(manifest.migrations))
        call_command("migrate", interactive=False, verbosity=0, skip_checks=True)  # adds new models' permissions


def _migrate(only: set[tuple[str, str]]) -> None:
    def settle(action: str, *_: object) -> None:
        if action == "apply_success" and connection.vendor == "postgresql":
            connection.check_constraints()  # it alters no table whose checks are pending

    plan = [(each, False) for each in known_migrations() if (each.app_label, each.name) in only]
    MigrationExecutor(connection, settle).migrate(list(only), plan)


def _load_table(archive: ZipFile, model: type[Model], table: Table) -> None:
    """Plain SQL, because saving a model would stamp it with today's date."""
    by_name = {field.attname: field for field in columns_of(model)}
    name, quote = model._meta.db_table, connection.ops.quote_name
    if sorted(table.columns) != sorted(by_name):
        raise ValueError(f"the columns of {name} are not those of its version")
    fields = [by_name[column] for column in table.columns]
    columns = ", ".join(quote(str(field.column)) for field in fields)
    insert = f"INSERT INTO {quote(name)} ({columns}) VALUES ({', '.join(['%s'] * len(fields))})"
    with archive.open(f"tables/{name}.jsonl") as lines, connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {quote(name)}")  # a migration may have put rows there
        rows = (
            [read_cell(cell, field, archive) for cell, field in zip(json.loads(line), fields, strict=True)]
            for line in lines
        )
        while batch := list(islice(rows, rows_at_once(fields))):
            cursor.executemany(insert, batch)
    if model._base_manager.count() != table.rows:
        raise ValueError(f"{name} should have {table.rows} rows")
