"""Registers drivers' duties and their pages with Django."""

from django.apps import AppConfig


class DutiesConfig(AppConfig):
    name = "duties"
