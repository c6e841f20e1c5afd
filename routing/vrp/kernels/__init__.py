"""The Numba parts that all methods share."""
