"""The grouping genetic algorithm of the thesis, section 4.5."""
