"""A schedule under construction, and the Numba steps that the heuristics change it with."""
