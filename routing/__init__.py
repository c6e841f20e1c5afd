"""Service runs and tours: Django-free engines under a thin app."""

from turnus.base import released as released  # old import paths work from here on
