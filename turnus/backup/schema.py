"""Which migrations the database has had, and the tables that they made."""

from collections.abc import Collection

from django.db import OperationalError, connection
from django.db.migrations import Migration
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.models import Field, Model

from turnus.base.errors import InputError

MigrationKey = tuple[str, str]  # app and name


def connect() -> None:
    try:
        connection.ensure_connection()
    except OperationalError as error:
        raise InputError(f"cannot open the database: {str(error).splitlines()[0]}") from error


def applied_migrations() -> list[MigrationKey]:
    """Raises InputError if a later Turnus has migrated the database, since this one would misread it."""
    loader = MigrationLoader(connection)
    applied = sorted(loader.applied_migrations)
    for app, name in applied:
        if app in loader.migrated_apps and (app, name) not in loader.disk_migrations:
            raise InputError(f"the database belongs to a later version of Turnus (it has {app}.{name}); upgrade")
    return [key for key in applied if key in loader.graph.nodes]


def known_migrations() -> list[Migration]:
    """All of this version's, in an order in which they can be applied."""
    executor = MigrationExecutor(connection)
    plan = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    return [migration for migration, _ in plan]


def is_up_to_date() -> bool:
    return len(applied_migrations()) == len(known_migrations())


def tables_after(migrations: Collection[MigrationKey]) -> dict[str, type[Model]]:
    """The models as these migrations left them, by table name. Many-to-many tables are among them."""
    state = MigrationLoader(None).graph.make_state(list(migrations))
    models = state.apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in models if model._meta.managed and not model._meta.proxy}


def columns_of(model: type[Model]) -> list[Field]:
    return [field for field in model._meta.local_fields if field.concrete and not getattr(field, "generated", False)]
