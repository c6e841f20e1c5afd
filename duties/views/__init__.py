"""The pages of duties and of their rules."""
