"""Routes and tours as files. Both become an itinerary first, so each file has one writer."""
