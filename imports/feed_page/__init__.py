"""What the Feed page shows, computed from the stored tables."""
