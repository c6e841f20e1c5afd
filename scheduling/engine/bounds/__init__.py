"""Lower bounds on the fleet."""
