"""The files that a plan of duties can become."""
