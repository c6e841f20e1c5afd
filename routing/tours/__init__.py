"""Excursions: the best-scoring sights within a vehicle's range and the hours given. No Django here."""
