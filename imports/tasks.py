"""The worker's entry points. They import the readers late, which spares the workers that only solve."""

from datetime import timedelta

from celery import shared_task
from celery.signals import worker_ready

from imports.models import RoadNetwork, Upload
from imports.recovery import requeue_abandoned
from jobs.liveness import keep_sweeping, wake_on_commit


@shared_task(name="imports.import_feed")
def import_feed(feed_id: int) -> None:
    from imports import importing

    importing.import_feed(feed_id)


@shared_task(name="imports.import_roads")
def import_roads(network_id: int) -> None:
    from imports import roads

    roads.import_roads(network_id)


def enqueue(upload: Upload) -> None:
    task = import_roads if isinstance(upload, RoadNetwork) else import_feed
    wake_on_commit(lambda: task.delay(upload.pk))


def recover_imports(resend_after: timedelta) -> None:
    for upload in requeue_abandoned(resend_after):
        enqueue(upload)


@worker_ready.connect
def keep_watch(**_: object) -> None:
    keep_sweeping(recover_imports)
