"""How many plugs, and how large a battery, a given fleet needs."""

from turnus.base import released as released  # old import paths work from here on
