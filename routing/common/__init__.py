"""What the engines of roads, service runs and tours share."""
