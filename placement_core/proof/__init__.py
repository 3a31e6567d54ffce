"""Certificates of a bound, and their checker. This package loads no solver until asked."""
