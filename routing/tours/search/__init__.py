"""The parts from which every method is built."""
