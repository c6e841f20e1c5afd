"""What other apps' pages show of duties."""
