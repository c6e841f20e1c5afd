"""The scheduling methods. `registry` lists them."""
