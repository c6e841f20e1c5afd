from django.apps import AppConfig


class JobsConfig(AppConfig):
    name = "jobs"

    def ready(self) -> None:
        """Sets up the Celery app, and has every worker look for abandoned jobs."""
        from celery.signals import worker_ready

        from jobs.celery import app
        from jobs.recovery import keep_watch

        # The current app is per thread; without a default, `shared_task` would not find this one in a web thread.
        app.set_default()
        worker_ready.connect(keep_watch)
