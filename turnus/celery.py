"""The Celery app. Tasks named `runs.*` go to the `solves` queue and all others to `imports`."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "turnus.settings")

app = Celery("turnus")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
# The current app is per thread; without a default, `shared_task` would not find this one in a web thread.
app.set_default()
