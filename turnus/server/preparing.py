"""What has to be in place before a page is served or a task is taken."""

import os
import time

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from kombu.exceptions import OperationalError as BrokerError

from turnus.backup.schema import applied_migrations, is_up_to_date
from turnus.backup.write import write_safety_backup
from turnus.base.errors import InputError
from turnus.server.embedded_queue import delete_delivered_messages
from turnus.server.occupancy import MIGRATING, advisory


def migrate() -> None:
    """Servers that start together take turns. An SQLite database is backed up first."""
    advisory("pg_advisory_lock", MIGRATING)
    if not is_up_to_date():
        if connection.vendor == "sqlite" and applied_migrations():
            print(f"Backed up the database to {write_safety_backup('migrating')}", flush=True)
        call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
    advisory("pg_advisory_unlock", MIGRATING)


def wait_for_migrations() -> None:
    if not is_up_to_date():
        print("Waiting for turnus serve to migrate the database.", flush=True)
        while not is_up_to_date():
            time.sleep(1)


def require_a_server() -> None:
    """Workers with a database or a queue of their own would wait for ever, and nobody would know why."""
    missing = [name for name in ("DATABASE_URL", "REDIS_URL") if not os.environ.get(name)]
    if missing and not (settings.TURNUS_HOME / "serve.lock").exists():
        raise InputError(f"set {' and '.join(missing)} as for turnus serve, or TURNUS_HOME to its data folder")


def open_queues() -> None:
    """Create the queues before the workers could race to, and find out now if Redis is not there."""
    from turnus.celery import app

    try:
        with app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=1)
            for queue in ("imports", "solves"):
                app.amqp.queues[queue].bind(broker).declare()
    except BrokerError as error:
        raise InputError(f"cannot reach the task queue: {error}") from error
    if settings.TURNUS_QUEUE_FILE:
        delete_delivered_messages(settings.TURNUS_QUEUE_FILE)
