"""Draws duties as HTML, for the pages and for files. It needs no database and no Django settings."""
