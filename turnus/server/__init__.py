"""The processes behind `turnus serve`: a web server that supervises Celery workers."""
