"""Column generation for duties: a lower bound, and a search that solves related duties again."""
