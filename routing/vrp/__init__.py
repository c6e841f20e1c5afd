"""Service runs: routes from one depot that serve a list of stops."""
