"""A fictional town to try Turnus on."""
