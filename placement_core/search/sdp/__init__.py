"""Semidefinite bounds. Floats only suggest the multipliers; the bound is checked in integers."""
