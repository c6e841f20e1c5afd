"""The scenario form and its parts."""
