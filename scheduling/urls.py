"""Addresses of the planning pages, below an operator's own."""

from django.urls import URLPattern

app_name = "scheduling"
urlpatterns: list[URLPattern] = []
