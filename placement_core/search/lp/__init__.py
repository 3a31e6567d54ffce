"""The port to HiGHS, exact bounds from its duals, and one loop of branch and cut."""
