"""The figures of a result: one list, and the functions that compute them."""
