"""The forms that become service runs and tours."""
