"""Operators, their members, and what they own: depots, chargers, vehicle types, seasons and tariffs."""

from turnus.base import released as released  # old import paths work from here on
