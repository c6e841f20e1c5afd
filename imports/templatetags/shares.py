"""Shares of one, as percentages."""

from django import template

register = template.Library()


@register.filter
def signed_percent(share: float) -> str:
    return f"{share:+z.0%}".replace("-", "−")
