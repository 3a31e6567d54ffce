"""What `build.py` does: install, build the site, serve it and check it."""
