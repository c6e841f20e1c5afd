"""Django's PostgreSQL backend, made to take the largest uploads and to give up on a silent server."""
