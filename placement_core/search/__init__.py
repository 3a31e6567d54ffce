"""The search for the best layout: one problem, one incumbent, and engines that take turns."""
