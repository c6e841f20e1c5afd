"""The search for cheap duties: the rules as kernels, and annealing over them."""
