"""Reads a table whose outline is known: one reader for each shape."""
