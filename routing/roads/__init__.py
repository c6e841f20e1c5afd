"""Roads that a bus may use, and the quickest ways along them."""
