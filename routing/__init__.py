"""Roads, service runs and tours: Django-free engines under a thin app."""
