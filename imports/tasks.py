"""The worker's entry points. They import the readers late, which spares the workers that only solve."""

from celery import shared_task


@shared_task(name="imports.import_feed")
def import_feed(feed_id: int) -> None:
    from imports import importing

    importing.import_feed(feed_id)


@shared_task(name="imports.import_roads")
def import_roads(network_id: int) -> None:
    from imports import roads

    roads.import_roads(network_id)
