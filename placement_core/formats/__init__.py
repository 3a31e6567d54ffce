"""Scenarios from files, pasted cells and links, and back.

The page imports this package as it boots, so each reader is imported when it is first needed.
"""

from placement_core.formats.reading import Reading, ReadOptions
from placement_core.formats.source import read_bytes, read_source

__all__ = ["ReadOptions", "Reading", "read_bytes", "read_source"]
