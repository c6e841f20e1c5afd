"""The Celery app. Tasks named `runs.*` go to the `solves` queue and all others to `imports`.

A task's name, arguments and queue never change, since a message may wait in the broker across an upgrade.
"""

from celery import Celery

app = Celery("turnus")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
