"""The figures and tables that sum up a schedule, for pages, exports and the API alike."""
