"""The processes behind `turnus serve` and `turnus worker`: a web server, and supervised Celery workers."""
