"""One module for each resource, with its schemas and its router."""
