"""Tags for the pages of scenarios."""
