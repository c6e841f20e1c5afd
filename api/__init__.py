"""The REST API. Its routes are thin: they call the forms and services that the pages call."""

from turnus.base import released as released  # old import paths work from here on
