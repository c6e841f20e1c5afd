"""Column generation (thesis 4.4): a covering master chooses among the blocks that a pricer proposes."""
