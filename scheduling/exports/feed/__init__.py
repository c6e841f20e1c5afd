"""A schedule written back into the terms of its feed: GTFS and TODS."""
