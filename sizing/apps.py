"""Registers sizing studies and their pages with Django."""

from django.apps import AppConfig


class SizingConfig(AppConfig):
    name = "sizing"
