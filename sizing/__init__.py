"""How many plugs, and how large a battery, a given fleet needs."""
