"""Registers service runs, tours and their pages with Django."""

from django.apps import AppConfig


class RoutingConfig(AppConfig):
    name = "routing"
