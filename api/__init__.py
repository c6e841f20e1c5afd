"""The REST API. Its routes are thin: they call the forms and services that the pages call."""
