"""The pages that service runs and tours share."""
