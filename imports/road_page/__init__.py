"""What a road network's page shows."""
