"""The scheduling library. Start at `scheduling.engine.solve.solve`."""
