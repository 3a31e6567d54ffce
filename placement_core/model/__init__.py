"""The problem as the user states it. Nothing here imports from the rest of the package."""
