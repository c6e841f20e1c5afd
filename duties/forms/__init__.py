"""The forms for a set of rules and for the options of a plan."""
