"""Operators, their members, and what they own: depots, chargers, vehicle types, seasons and tariffs."""
