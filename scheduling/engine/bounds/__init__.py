"""Lower bounds on the fleet and on the cost."""
