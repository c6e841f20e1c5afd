"""Roads that a bus may use, and the quickest ways along them."""

from turnus.base import released as released  # old import paths work from here on
