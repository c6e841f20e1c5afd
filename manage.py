#!/usr/bin/env python
"""Django's management commands, the same as `turnus manage`."""

import os
import sys

from django.core.management import execute_from_command_line

if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "turnus.settings"
    execute_from_command_line(sys.argv)
