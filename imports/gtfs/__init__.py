"""Reading GTFS feeds. No Django here."""
