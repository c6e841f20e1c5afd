"""The lowest layer: small helpers that every package may use, and that import none of them."""
