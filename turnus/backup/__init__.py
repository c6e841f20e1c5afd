"""`turnus backup` and `turnus restore`: one zip that either database can write and read.

Tables and columns come from the migrations, so a new model needs nothing here.
"""
