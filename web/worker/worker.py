"""The worker's Python. PyScript hands the page each name in `__export__`."""

import gc
from typing import Any

from worker_parts import hold, in_lines, load

from placement_core.page.bridge import Bridge

__all__ = __export__ = ["hold", "load", "serve"]

# The page parses a reply of this length in a few milliseconds.
LONG_REPLY = 500_000

bridge = Bridge()
gc.freeze()
gc.enable()


def serve(request: str, content: Any = None) -> str:
    reply = bridge.serve(request, content.to_bytes() if content else None)
    return reply if len(reply) < LONG_REPLY else str(in_lines(reply))
