"""The methods that plan a tour."""
