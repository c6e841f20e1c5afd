"""The kinds of activity under plain names, which Python finds faster than an enum's members."""

from scheduling.engine.schedule import Kind

PULL_OUT, TRIP, CHARGE, PARK, PULL_IN = Kind.PULL_OUT, Kind.TRIP, Kind.CHARGE, Kind.PARK, Kind.PULL_IN
