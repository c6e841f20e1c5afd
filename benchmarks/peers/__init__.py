"""Other open solvers, set up for a problem with one depot and no charging in the day."""
