"""The entry point of a worker, as `wsgi` is that of a web server: `celery -A turnus worker`."""

import os

# Celery sets Django up only if the settings are named before its app is made.
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "turnus.settings")

from jobs.celery import app as app
