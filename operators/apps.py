from importlib import import_module

from django.apps import AppConfig


class OperatorsConfig(AppConfig):
    name = "operators"

    def ready(self) -> None:
        # Loaded here and not by the `turnus` package, so that the file commands start without Celery.
        import_module("turnus.celery")
