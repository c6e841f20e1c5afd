"""Turnus's own method: annealing chains that take out buses, then empty kilometres, then changes of route."""
