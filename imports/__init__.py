"""Reading GTFS feeds and site lists, and the tables and pages that hold them."""
