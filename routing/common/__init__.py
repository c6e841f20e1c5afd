"""What the engines of service runs and tours share."""
