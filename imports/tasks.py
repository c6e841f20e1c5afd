"""The worker's entry points. They import the readers late, which spares the workers that only solve."""

from typing import Any

from celery import Task, shared_task
from celery.signals import worker_ready
from django.db import transaction

from imports.models import Feed


@shared_task(name="imports.import_feed", bind=True)
def import_feed(task: Task, feed_id: int) -> None:
    from imports import importing

    importing.import_feed(feed_id, task.request.hostname or "")


def enqueue(feed: Feed) -> None:
    """Wake a worker once the feed is committed. If the broker is down, the next worker to start finds it."""
    transaction.on_commit(lambda: import_feed.delay(feed.pk), robust=True)


@worker_ready.connect
def resume_imports(sender: Any, **_: Any) -> None:
    if "imports" in sender.app.amqp.queues.consume_from:
        from imports import importing

        for feed_id in importing.reclaim_imports(sender.hostname):
            import_feed.delay(feed_id)
