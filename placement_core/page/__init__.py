"""The page's door. `bridge.py` serves the functions that `calls.py` has marked, by their names."""
